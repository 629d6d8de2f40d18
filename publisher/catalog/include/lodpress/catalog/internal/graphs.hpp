#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "lodpress/catalog/internal/catalog.hpp"
#include "lodpress/catalog/internal/values.hpp"

namespace lodpress::catalog {

/// The graphs and values of a catalog's live records, and the graphs of its nodes. Safe on many threads.
class Graphs {
public:
    /// Both have the dates that the ledger supplies. Of a resource there is only its share of the dumps.
    struct OfRecord {
        rdf::Graph published;
        std::optional<rdf::Graph> in_default_layers;

        [[nodiscard]] const rdf::Graph& shown() const {
            return in_default_layers ? *in_default_layers : published;
        }
    };

    struct OfSource {
        Values values;
        records::PublicOriginal original;
    };

    Graphs(const Ledger& ledger, const vocab::Namespaces& namespaces,
           std::span<const vocab::Profile> profiles, mapping::Layers layers);

    [[nodiscard]] OfRecord of(const LedgerEntry& entry) const;
    /// Adds a resource's statements and all the blank nodes that hang from it.
    void describe(const LedgerEntry& resource, rdf::GraphBuilder& graph) const;
    [[nodiscard]] OfSource source_of(const LedgerEntry& entry) const;
    [[nodiscard]] const vocab::Profile& profile_of(const LedgerEntry& entry) const;
    /// Adds all that the records say of the node.
    void describe(const Node& node, rdf::GraphBuilder& graph) const;
    [[nodiscard]] const GraphPacker& packer() const { return packer_; }

private:
    struct ProfileTerms {
        vocab::Profile profile;
        // Its own terms for the two dates; empty where it has none.
        std::string created;
        std::string modified;
    };

    [[nodiscard]] rdf::Graph dated(std::string_view packed, const LedgerEntry& entry,
                                   mapping::Layers layers) const;

    const Ledger& ledger_;
    vocab::Namespaces namespaces_;
    GraphPacker packer_;
    mapping::Layers layers_;
    std::map<std::string, ProfileTerms> profiles_;
};

/// The subjects of an entry's published graph that no other entry or node describes.
std::vector<rdf::Id> own_subjects(const LedgerEntry& entry, const rdf::Graph& graph);

}  // namespace lodpress::catalog
