#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

// What messages and options call a sheet's columns.
namespace lodpress::records {

/// Each header, or `Date (column F)` where several columns have it.
std::vector<std::string> column_names(std::span<const std::string> headers);
/// Whether a name is like `column AB`, which stands for a column that has no header.
bool is_unnamed_column(std::string_view name);

}  // namespace lodpress::records
