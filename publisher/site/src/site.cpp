#include "site.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <mutex>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/parallel.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/catalog/internal/wording.hpp"
#include "pages/listing.hpp"
#include "pages/maps.hpp"
#include "pages/text.hpp"

namespace lodpress::site {
namespace {

using rdf::Syntax;

std::span<const std::string_view> extensions_of(Documents documents) {
    static constexpr std::array<std::string_view, 4> all{".html", ".ttl", ".jsonld", ".gone"};
    switch (documents) {
        case Documents::html: return std::span{all}.first(1);
        case Documents::rdf: return std::span{all}.subspan(1, 2);
        case Documents::html_and_rdf: return std::span{all}.first(3);
        case Documents::tombstone: break;
    }
    return std::span{all}.last(1);
}

std::string named(std::string_view path, std::string_view extension) {
    return std::string{path}.append(extension);
}

std::uint64_t fingerprint_of(const Sources& sources) {
    const catalog::DatasetInfo& dataset = sources.settings.dataset;
    const auto [local, dcterms, ct, ct_common, dc, schema, bibframe] = sources.settings.layers;
    std::uint64_t hash = hash64(fmt::format("{} {} {} {} {} {} {} {}", version(), local, dcterms, ct,
                                            ct_common, dc, schema, bibframe));
    const auto add = [&](std::string_view text) { hash = hash64(text, hash); };
    add(sources.vocabulary.namespaces().base());
    add(rdf::jsonld_context(sources.vocabulary.style()));
    for (const std::string* text : {&dataset.title, &dataset.publisher, &dataset.license}) add(*text);
    for (const vocab::Profile& profile : sources.settings.profiles) add(profile.table());
    for (const auto& [name, content] : sources.templates.files()) {
        if (!name.starts_with("assets/")) add(content);
    }
    return hash;
}

bool has_points(const catalog::Catalog& catalog) {
    return std::ranges::any_of(catalog.records(),
                               [](const Record& record) { return !record.entry->summary.points.empty(); });
}

/// " from 1933 to 1942", or nothing.
std::string years_in_words(const catalog::Catalog& catalog) {
    std::vector<int> years;
    for (const auto& [span, records] : catalog.by_years()) {
        if (span.is_single()) years.push_back(span.first.value_or(0));
    }
    if (years.size() < 2) return "";
    return fmt::format(", with dates from {} to {}", years.front(), years.back());
}

}  // namespace

Site::Site(const Sources& sources, Stage& stage)
    : Sources{sources},
      stage_{stage},
      media_{catalog, settings.presentation.media},
      has_map_{has_points(catalog) && can_make_maps()},
      fingerprint_{fingerprint_of(sources)} {
    const rdf::Style style = vocabulary.style();
    for (const Syntax syntax : {Syntax::turtle, Syntax::jsonld, Syntax::ntriples, Syntax::rdfxml}) {
        formatters_[syntax] = rdf::make_formatter(syntax, style);
    }
    const catalog::DatasetInfo& dataset = settings.dataset;
    share("site_title", title());
    common_.set("base", base()).set("publisher", dataset.publisher);
    common_.set("license", dataset.license).flag("license_is_link", is_web_link(dataset.license));
    common_.set("license_name", catalog::code_in_words(dataset.license));
    const catalog::Presentation& presentation = settings.presentation;
    share("site_language", presentation.language.empty() ? "en" : presentation.language);
    share("map_tiles", presentation.map_tiles);
    share("map_attribution", presentation.map_attribution);
    const auto has = [&](std::string_view folder) { return !catalog.nodes_in(folder).empty(); };
    for (const auto& [name, is_set] :
         {std::pair{"has_search", has_search()}, std::pair{"has_map", has_map_},
          std::pair{"has_vocabularies", !things.all().empty()},
          std::pair{"has_titles", !catalog.records().empty()}, std::pair{"has_names", has(layout::agents)},
          std::pair{"has_subjects", has(layout::subjects)}, std::pair{"has_places", has(layout::places)},
          std::pair{"has_collections", has(layout::collections)},
          std::pair{"has_classes", !catalog.class_numbers().empty()},
          std::pair{"has_years", !catalog.by_years().empty()}}) {
        share(name, is_set ? "true" : "");
    }
}

void Site::share(std::string_view name, std::string_view text) {
    common_.set(name, text);
    fingerprint_ = hash64(text, fingerprint_);
}

std::string_view Site::title() const {
    if (!settings.dataset.title.empty()) return settings.dataset.title;
    if (!has_only_vocabularies()) return "Library catalog";
    return things.vocabularies().size() == 1 ? things.vocabularies().front()->label : "Vocabularies";
}

std::string Site::description() const {
    return settings.dataset.description.empty() ? summary() : settings.dataset.description;
}

std::string Site::summary() const {
    constexpr std::size_t subjects_named = 3;
    const std::string& publisher = settings.dataset.publisher;
    if (has_only_vocabularies()) {
        return fmt::format(
            "A vocabulary of {}, published as Linked Open Data{}{}. It can be browsed here, and downloaded "
            "as RDF.",
            things.extent(), publisher.empty() ? "" : " by ", publisher);
    }
    std::string text = fmt::format("A catalog of {}{}, published as Linked Open Data{}{}.",
                                   counted(catalog.records().size(), "record"), years_in_words(catalog),
                                   publisher.empty() ? "" : " by ", publisher);
    if (text.ends_with("..")) text.pop_back();
    std::vector<std::string> subjects;
    for (const Item* subject : commonest(catalog.nodes_in(layout::subjects), subjects_named))
        subjects.push_back(excerpt(subject->label));
    if (subjects.empty()) return text + " It can be browsed here, and downloaded as RDF.";
    return text + " Its subjects include " + join(subjects, "; ") + '.';
}

const rdf::Formatter& Site::formatter(Syntax syntax) const {
    return *formatters_.at(syntax);
}

std::uint64_t Site::signature(std::uint64_t content) const {
    return catalog::combine(fingerprint_, content);
}

void Site::plan(std::string_view path, Documents documents, std::uint64_t content,
                std::function<void()> job) {
    bool is_needed = false;
    std::string name{path};
    for (const std::string_view extension : extensions_of(documents)) {
        name.replace(path.size(), std::string::npos, extension);
        is_needed |= stage_.claim(name, signature(content));
    }
    if (is_needed) jobs_.push_back(std::move(job));
}

void Site::run_jobs() {
    constexpr std::size_t between_reports = 1024;
    std::atomic<std::size_t> done = 0;
    std::mutex reporting;
    parallel_for(jobs_.size(), threads, [&](std::size_t i) {
        jobs_[i]();
        if (++done % between_reports != 0) return;
        const std::scoped_lock lock{reporting};
        progress("Writing pages", done, jobs_.size());
    });
    jobs_ = {};
}

void Site::progress(std::string_view what, std::uint64_t done, std::uint64_t total) const {
    if (options.on_progress) options.on_progress(what, done, total);
}

std::string Site::page(std::string_view path, std::string_view template_name, View& view) const {
    constexpr std::size_t usual_size = 12'000;
    std::string root;
    for (auto depth = std::ranges::count(path, '/'); depth > 0; --depth) root += "../";
    view.set("root", std::move(root)).set("path", url_path(path));
    std::string out;
    out.reserve(usual_size);
    templates.render(out, template_name, view, common_);
    return out;
}

void Site::write_page(std::string_view path, std::string_view template_name, View& view) const {
    stage_.write(named(path, ".html"), page(path, template_name, view));
}

void Site::put_page(std::string_view path, std::string_view template_name, View& view) const {
    stage_.put(named(path, ".html"), page(path, template_name, view));
}

void Site::put_page_unless_foreign(std::string_view path, View& view,
                                   std::vector<std::string>& warnings) const {
    const std::string name = named(path, ".html");
    if (!stage_.is_foreign(name)) return put_page(path, name, view);
    warnings.push_back(fmt::format(
        "the site's {} is your own file, so it stays in place of the page that lodpress makes", name));
}

std::string Site::document(const rdf::Graph& graph, Syntax syntax) const {
    constexpr std::size_t usual_size = 12'000;
    std::string out;
    out.reserve(usual_size);
    formatter(syntax).append_document(out, graph);
    return out;
}

void Site::write_rdf(std::string_view path, const rdf::Graph& graph) const {
    stage_.write(named(path, ".ttl"), document(graph, Syntax::turtle));
    stage_.write(named(path, ".jsonld"), document(graph, Syntax::jsonld));
}

void Site::put_rdf(std::string_view path, const rdf::Graph& graph, bool with_rdfxml) const {
    stage_.put(named(path, ".ttl"), document(graph, Syntax::turtle));
    stage_.put(named(path, ".jsonld"), document(graph, Syntax::jsonld));
    if (with_rdfxml) stage_.put(named(path, ".rdf"), document(graph, Syntax::rdfxml));
}

}  // namespace lodpress::site
