#pragma once

#include <cstddef>
#include <span>

#include "lodpress/records/reader.hpp"
#include "sheets/rows.hpp"

namespace lodpress::records {

struct HeaderRow {
    std::size_t index = 0;
    std::size_t known = 0;  ///< how many of its cells name a field
};

/// Tells the header from title rows above it. `rows` may be empty.
HeaderRow find_header(std::span<const Row> rows, const ReadOptions& options);

/// Whether a row tells the cataloger how to fill in a template, as in `e.g. Smith, Ann`, or labels its codes.
bool is_guidance(const Row& row, const Row& header);

}  // namespace lodpress::records
