#pragma once

#include "facts.hpp"
#include "lodpress/catalog/internal/snapshot.hpp"

namespace lodpress::exports {

/// A record's IRI, unless the base is the one for trying out, which would mislead whoever gets the export.
std::string exported_iri(std::string_view base, std::string_view key);

/// A publication's record, with all that its Record refers to.
class StoredRecord {
public:
    StoredRecord(const catalog::Snapshot& snapshot, const catalog::LedgerEntry& entry)
        : entry_{entry},
          source_{snapshot.graphs().source_of(entry)},
          iri_{exported_iri(snapshot.publication().base, entry.key)} {}

    [[nodiscard]] Record record() const;

private:
    const catalog::LedgerEntry& entry_;
    catalog::Graphs::OfSource source_;
    std::string iri_;
};

}  // namespace lodpress::exports
