#include "lodpress/records/internal/columns.hpp"

#include <algorithm>
#include <unordered_map>

#include "lodpress/base/internal/text.hpp"
#include "sheets/rows.hpp"

namespace lodpress::records {

std::vector<std::string> column_names(std::span<const std::string> headers) {
    std::unordered_map<std::string_view, unsigned> uses;
    for (const std::string& header : headers) ++uses[header];
    std::vector<std::string> names{headers.begin(), headers.end()};
    for (std::uint32_t column = 0; column < names.size(); ++column) {
        if (uses[headers[column]] > 1) names[column] += " (column " + column_letters(column) + ')';
    }
    return names;
}

bool is_unnamed_column(std::string_view name) {
    constexpr std::string_view lead = "column ";
    constexpr std::size_t most_letters = 3;
    return name.starts_with(lead) && name.size() > lead.size() && name.size() <= lead.size() + most_letters &&
           std::ranges::all_of(name.substr(lead.size()), is_upper);
}

}  // namespace lodpress::records
