#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "lodpress/catalog/internal/catalog.hpp"

namespace lodpress::catalog {

/// The graphs of a catalog's records and nodes. Safe on many threads.
class Graphs {
public:
    /// Both have the dates that the ledger supplies.
    struct OfRecord {
        rdf::Graph published;
        std::optional<rdf::Graph> in_default_layers;

        [[nodiscard]] const rdf::Graph& shown() const {
            return in_default_layers ? *in_default_layers : published;
        }
    };

    Graphs(const Ledger& ledger, const vocab::Namespaces& namespaces,
           std::span<const vocab::Profile> profiles, mapping::Layers layers);

    [[nodiscard]] OfRecord of(const Record& record) const;
    /// Adds all that the records say of the node.
    void describe(const Node& node, rdf::GraphBuilder& graph) const;
    [[nodiscard]] const GraphPacker& packer() const { return packer_; }

private:
    /// A profile's own terms for the two dates; empty where it has none.
    struct DateTerms {
        std::string created;
        std::string modified;
    };

    [[nodiscard]] rdf::Graph dated(std::string_view packed, const Record& record,
                                   mapping::Layers layers) const;

    const Ledger& ledger_;
    GraphPacker packer_;
    mapping::Layers layers_;
    std::map<std::string, DateTerms> date_terms_;
};

}  // namespace lodpress::catalog
