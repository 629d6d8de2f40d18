#pragma once

#include <functional>
#include <optional>

#include "lodpress/catalog/internal/version.hpp"
#include "lodpress/vocab/namespaces.hpp"

namespace lodpress::catalog {

/// All that a ledger has of a live record, with the origin of each triple, so that a part can be taken off
/// it.
struct StoredRecord {
    static StoredRecord load(const Ledger& ledger, const LedgerEntry& entry, const vocab::Profile& profile,
                             const vocab::Namespaces& namespaces);

    /// Makes each of its graphs what `change` makes of it.
    void change_graphs(const std::function<rdf::Graph(const rdf::Graph&)>& change);
    /// With only these of its values. Nothing if that is what `entry` has already.
    [[nodiscard]] std::optional<Version> version(const LedgerEntry& entry, std::span<const PublicValue> kept,
                                                 const vocab::Namespaces& namespaces) const;

    rdf::Graph published;
    std::optional<rdf::Graph> in_default_layers;
    Values values;
    records::PublicOriginal original;
};

}  // namespace lodpress::catalog
