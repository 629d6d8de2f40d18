#pragma once

#include "lodpress/catalog/internal/revision.hpp"
#include "lodpress/entities/internal/directory.hpp"

namespace lodpress::catalog {

/// Enters where the IRIs that were merged away or split lead now, and puts them all in `contents`. One is
/// forgotten once nothing that it leads to is published.
void settle_redirects(NextLedger& ledger, const entities::Successors& successors, Contents& contents);

}  // namespace lodpress::catalog
