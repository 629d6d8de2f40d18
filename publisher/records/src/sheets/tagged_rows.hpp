#pragma once

#include <memory>
#include <string_view>

#include "encoding.hpp"
#include "sheets/rows.hpp"

// Web of Science's plain text, which has the fields of its tab-delimited export one to a line.
namespace lodpress::records {

bool is_tagged_text(std::string_view start);
/// The tags as a header, then a row for each record, numbered by its first line. Reads the whole text.
std::unique_ptr<RowSource> read_tagged_rows(std::unique_ptr<DecodedInput> text);

}  // namespace lodpress::records
