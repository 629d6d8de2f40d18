#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Small CSV tables in UTF-8, such as profiles. Catalogs go through the readers in records/.
namespace lodpress {

struct TableRow {
    std::uint32_t number = 0;  ///< as a spreadsheet numbers it
    std::vector<std::string> cells;
};

/// The rows that are not blank, with trimmed cells. The first row shows whether cells end at
/// commas, semicolons or tabs. `name` is for errors.
std::vector<TableRow> parse_table(std::string_view text, const std::string& name);

enum class Formulas : std::uint8_t { keep, defuse, defuse_text };

/// Appends one CSV row. `defuse` puts an apostrophe before a cell that a spreadsheet would run.
/// `defuse_text` is for a sheet that is read again: it leaves negative numbers as they are, and also marks
/// a cell that seems defused already.
void append_csv_row(std::string& out, std::span<const std::string> cells, Formulas formulas);
/// Takes that apostrophe off again.
std::string_view without_defusing(std::string_view cell);

}  // namespace lodpress
