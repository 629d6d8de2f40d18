#pragma once

#include <filesystem>
#include <functional>

#include "lodpress/catalog/internal/graphs.hpp"
#include "lodpress/catalog/internal/publication.hpp"
#include "lodpress/catalog/internal/settings.hpp"
#include "lodpress/vocab/internal/vocabulary.hpp"

namespace lodpress::catalog {

/// A publication's catalog as it stood when this was made, whatever `publish` does meanwhile. It changes no
/// file, reads a ledger of any format so far, and is safe on many threads.
class Snapshot {
public:
    /// Throws an Error if `folder` holds no publication, or its ledger is missing or not that of its site.
    explicit Snapshot(const std::filesystem::path& folder);

    /// Whether `folder` has a ledger that knows all that its site was made from. A site that was copied
    /// without its ledger has none, and neither has one that was last published in format 1.
    static bool is_complete_in(const std::filesystem::path& folder);

    /// Its `state` tells one snapshot's triples from another's.
    [[nodiscard]] const Publication& publication() const { return publication_; }
    [[nodiscard]] const Settings& settings() const { return settings_; }
    [[nodiscard]] const vocab::Vocabulary& vocabulary() const { return vocabulary_; }
    /// A record's entry by its key, pages of entries by key or date, and the changes since a revision.
    [[nodiscard]] const Ledger& ledger() const { return *ledger_; }
    /// An entry's triples and values.
    [[nodiscard]] const Graphs& graphs() const { return graphs_; }

    /// By IRI, without those of what a vocabulary describes, which says all that they do.
    [[nodiscard]] std::vector<Mention> node_mentions() const;
    /// Gives every triple of the catalog once, as blocks of whole N-Triples lines. `take` gets one block
    /// at a time, in order, but on any thread.
    void write_triples(const std::function<void(std::string_view lines)>& take) const;
    /// The description of every term.
    [[nodiscard]] rdf::Graph vocabulary_graph() const;

private:
    std::unique_ptr<const Ledger> ledger_;
    Publication publication_;
    Settings settings_;
    vocab::Vocabulary vocabulary_;
    Graphs graphs_;
};

}  // namespace lodpress::catalog
