#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/base/internal/templates.hpp"
#include "lodpress/catalog/internal/graphs.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/rdf/internal/formatter.hpp"
#include "lodpress/site/internal/make_site.hpp"
#include "lodpress/stage/internal/stage.hpp"
#include "lodpress/vocab/internal/layout.hpp"
#include "media.hpp"

namespace lodpress::site {

using catalog::Item, catalog::Items, catalog::Node, catalog::Record, catalog::Thing;
using catalog::Resource, catalog::is_part_of, catalog::local_name;
using stage::Stage;
namespace layout = vocab::layout;
namespace term = catalog::term;

inline std::string path_of(const vocab::TermInfo& term) {
    return std::string{layout::terms} + term.vocabulary + '/' + term.name;
}
inline std::string path_of(const vocab::VocabularyInfo& vocabulary) {
    return std::string{layout::terms} + vocabulary.name + "/index";
}

enum class Documents : std::uint8_t { html, rdf, html_and_rdf, tombstone };

/// What the makers of a site's files share. A `path` is under the site, and has no extension.
class Site : public Sources {
public:
    Site(const Sources& sources, Stage& stage);

    [[nodiscard]] const std::string& base() const { return vocabulary.namespaces().base(); }
    [[nodiscard]] std::string iri(std::string_view path) const { return base() + std::string{path}; }
    [[nodiscard]] std::string_view title() const;
    /// The publisher's, or else summary().
    [[nodiscard]] std::string description() const;
    /// A few sentences on the size, years and subjects of the catalog.
    [[nodiscard]] std::string summary() const;
    [[nodiscard]] bool has_search() const {
        return options.search && !(catalog.records().empty() && things.all().empty());
    }
    [[nodiscard]] bool has_only_vocabularies() const {
        return catalog.records().empty() && !things.all().empty();
    }
    [[nodiscard]] bool has_map() const { return has_map_; }
    [[nodiscard]] const Media& media() const { return media_; }
    /// What every template can show.
    [[nodiscard]] const View& common() const { return common_; }
    [[nodiscard]] const rdf::Formatter& formatter(rdf::Syntax syntax) const;
    [[nodiscard]] Stage& stage() const { return stage_; }
    /// `content` is a hash of what goes into a file; this adds the version, options and templates.
    [[nodiscard]] std::uint64_t signature(std::uint64_t content) const;

    /// Claims the documents at `path`, and leaves `job` to make them unless they are up to date.
    void plan(std::string_view path, Documents documents, std::uint64_t content, std::function<void()> job);
    void run_jobs();
    void progress(std::string_view what, std::uint64_t done = 0, std::uint64_t total = 0) const;

    // For jobs.
    [[nodiscard]] std::string page(std::string_view path, std::string_view template_name, View& view) const;
    void write_page(std::string_view path, std::string_view template_name, View& view) const;
    /// As Turtle and JSON-LD.
    void write_rdf(std::string_view path, const rdf::Graph& graph) const;

    // For the few files that every run makes afresh.
    void put_page(std::string_view path, std::string_view template_name, View& view) const;
    /// From the template of the same name. A page that the user put there stays, with a warning.
    void put_page_unless_foreign(std::string_view path, View& view, std::vector<std::string>& warnings) const;
    void put_rdf(std::string_view path, const rdf::Graph& graph, bool with_rdfxml = false) const;
    [[nodiscard]] std::string document(const rdf::Graph& graph, rdf::Syntax syntax) const;

private:
    /// Gives all pages a text, and makes them depend on it.
    void share(std::string_view name, std::string_view text);

    Stage& stage_;
    Media media_;
    bool has_map_;
    View common_;
    std::uint64_t fingerprint_ = 0;
    std::map<rdf::Syntax, std::unique_ptr<rdf::Formatter>> formatters_;
    std::vector<std::function<void()>> jobs_;
};

}  // namespace lodpress::site
