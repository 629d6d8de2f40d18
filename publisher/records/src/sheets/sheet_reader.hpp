#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "lodpress/records/reader.hpp"
#include "sheets/rows.hpp"

namespace lodpress::records {

/// Makes a record of each row below the header. `format` must be a literal.
std::unique_ptr<Reader> read_sheet(std::unique_ptr<RowSource> rows, std::string_view format, std::string file,
                                   const ReadOptions& options);

}  // namespace lodpress::records
