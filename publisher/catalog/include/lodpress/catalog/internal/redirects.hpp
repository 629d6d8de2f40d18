#pragma once

#include "lodpress/catalog/internal/revision.hpp"
#include "lodpress/entities/internal/directory.hpp"

namespace lodpress::catalog {

/// Enters where the IRIs that were merged away or split lead now, and puts them all in `contents`. One is
/// forgotten once nothing that it leads to is published. `heirs` count only for an IRI that would not answer
/// otherwise; a node whose heirs are only the records that named it has a tombstone while one of them is up.
void settle_redirects(NextLedger& ledger, const entities::Successors& successors, const Leads& heirs,
                      Contents& contents);

}  // namespace lodpress::catalog
