#pragma once

#include <span>
#include <string>
#include <vector>

#include "lodpress/catalog/internal/ledger.hpp"
#include "lodpress/catalog/internal/packing.hpp"
#include "lodpress/catalog/internal/values.hpp"

namespace lodpress::catalog {

/// What is public of a record.
struct PublicRecord {
    const std::string& key;
    const std::string& profile;
    const rdf::Graph& published;
    const std::optional<rdf::Graph>& in_default_layers;  ///< where those are not the published ones
    std::span<const PublicValue> values;
    const records::PublicOriginal& original;
    // For its summary.
    std::string_view source;
    std::uint32_t nonfiling = 0;
    std::span<const std::uint64_t> numbers;
};

/// One state of a record, as the ledger stores it.
struct Version {
    LedgerEntry entry;  ///< with no dates, revision or row yet
    StoredGraphs graphs;
    StoredSource source;
    std::vector<Mention> mentions;
};

/// Nothing if `stored`, which may be null, is that version already.
std::optional<Version> version_of(const PublicRecord& record, const LedgerEntry* stored,
                                  const GraphPacker& packer, std::string_view year_property);

/// The same for a resource of a vocabulary. `whole` is its graph with the blank nodes that others have too.
std::optional<Version> version_of_resource(const rdf::Graph& share, const std::optional<rdf::Graph>& whole,
                                           std::string_view source, const LedgerEntry* stored);

}  // namespace lodpress::catalog
