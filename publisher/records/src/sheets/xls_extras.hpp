#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace lodpress::records {

/// What FreeXL does not tell of a sheet. It takes a formula for an empty cell, and an empty flag hides
/// nothing.
struct XlsExtras {
    bool is_hidden = false;
    /// The stored results of formulas, and truth values, by row and column from 0.
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::string> cells;
};

/// The file with its charts blanked out, since FreeXL gives up at one.
std::string without_charts(std::string_view file);

/// For each sheet of an Excel 97 file, in order; fewer if the file is older or damaged.
std::vector<XlsExtras> read_xls_extras(std::string_view file);

}  // namespace lodpress::records
