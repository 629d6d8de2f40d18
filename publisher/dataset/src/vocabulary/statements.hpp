#pragma once

#include <functional>
#include <string>
#include <vector>

#include "lodpress/base/error.hpp"
#include "lodpress/dataset/internal/run.hpp"

namespace lodpress::dataset {

/// A file that holds no catalog, but RDF or a sheet of concepts.
struct VocabularyFile {
    std::filesystem::path path;
    std::string name;  ///< for messages
    const Source* source = nullptr;
    bool is_sheet = false;
};

/// A finding about one resource. `subject` is its IRI, or empty.
struct ResourceFinding {
    std::string subject;
    records::Finding finding;
};

/// All that a run's vocabulary files say, as one graph whose triples know their places.
class Statements {
public:
    Statements(std::span<const VocabularyFile> files, const RunOptions& options);

    [[nodiscard]] const rdf::Graph& graph() const { return graph_; }
    [[nodiscard]] Location locate(const rdf::Triple& triple) const;
    /// Of the first statement about `subject`.
    [[nodiscard]] Location locate(rdf::Id subject) const;
    /// A warning at `triple`.
    [[nodiscard]] ResourceFinding finding(const rdf::Triple& triple, std::string_view rule,
                                          std::string message) const;

    /// What the files add to the account of the run: their `sources`, `values` and `unmapped`.
    Account account;
    std::vector<ResourceFinding> findings;
    std::vector<std::string> damaged;  ///< files that may have lost a concept
    std::vector<std::string> partial;  ///< files that are cut short

    // While the files are read.
    void start_file(const std::string& name) { names_.push_back(name); }
    void add(const rdf::Term& subject, const rdf::Term& predicate, const rdf::Term& object,
             std::uint64_t line);

private:
    struct Place {
        std::uint32_t file = 0;
        std::uint32_t line = 0;
    };

    void read_rdf(const VocabularyFile& file, const RunOptions& options);

    std::vector<std::string> names_;
    std::vector<Place> places_;  // by a triple's origin
    rdf::GraphBuilder builder_;
    rdf::Graph graph_;
};

/// Whether `--from` or the file's name says that it is RDF, in a syntax that no catalog comes in.
bool is_named_as_rdf(const records::ReadOptions& reading);

}  // namespace lodpress::dataset
