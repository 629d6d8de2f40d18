#include "sheets/header.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::records {
namespace {

std::size_t count_known(const Row& row, const ReadOptions& options) {
    constexpr std::size_t longest_header = 200;
    if (!options.is_known_header) return 0;
    return static_cast<std::size_t>(std::ranges::count_if(row.cells, [&](const Cell& cell) {
        return cell.text.size() <= longest_header && options.is_known_header(cell.text);
    }));
}

/// A row that names groups of columns has each name many times over.
Row without_repeats(Row row) {
    row.cells.erase(std::ranges::unique(row.cells, {}, &Cell::text).begin(), row.cells.end());
    return row;
}

/// The first row that is about as full as the fullest: a title has one cell or two.
std::size_t first_full_row(std::span<const Row> rows) {
    std::size_t fullest = 0;
    for (const Row& row : rows) fullest = std::max(fullest, row.cells.size());
    const auto is_full = [&](const Row& row) { return row.cells.size() * 2 > fullest; };
    return static_cast<std::size_t>(std::ranges::find_if(rows, is_full) - rows.begin());
}

bool is_instruction(const Cell& cell) {
    using Words = std::initializer_list<std::string_view>;
    const std::string text = to_lower(cell.text);
    const auto starts = [&](std::string_view words) { return text.starts_with(words); };
    const auto is_all = [&](std::string_view word) {
        return text.starts_with(word) &&
               (text.size() == word.size() || contains(".,;:", text.substr(word.size(), 1)));
    };
    const auto mentions = [&](std::string_view words) { return contains(text, words); };
    return mentions("*required*") ||
           std::ranges::any_of(Words{"e.g.", "ex:", "example:", "exemple:", "exemple :", "ejemplo:", "z.b."},
                               starts) ||
           std::ranges::any_of(Words{"required", "optional", "mandatory", "recommended", "repeatable"},
                               is_all) ||
           (std::ranges::any_of(Words{"separat", "sépar"}, mentions) &&
            std::ranges::any_of(Words{" |", " ;", "semicolon"}, mentions) && text.size() < 100);
}

}  // namespace

HeaderRow find_header(std::span<const Row> rows, const ReadOptions& options) {
    if (rows.empty()) return {};
    const std::size_t full = first_full_row(rows);
    const HeaderRow by_shape{full, count_known(rows[full], options)};
    HeaderRow by_names;
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const std::size_t known = count_known(rows[index], options);
        if (known > by_names.known) by_names = {index, known};
    }
    const std::size_t cells = rows[by_names.index].cells.size();
    const bool is_all_known = by_names.known == cells;
    if (by_names.index <= full) return by_names.known > 1 || is_all_known ? by_names : by_shape;
    // A record may hold a word such as "Text" or "Source", so a lower row has to win clearly.
    const bool is_clear = by_names.known > 1
                              ? by_names.known >= 2 * count_known(without_repeats(rows[full]), options) &&
                                    3 * by_names.known >= cells
                              : is_all_known && rows[full].cells.size() == 1;
    return is_clear ? by_names : by_shape;
}

bool is_guidance(const Row& row, const Row& header) {
    const auto spells_out_header = [&](const Cell& cell) {
        const auto above = std::ranges::lower_bound(header.cells, cell.column, {}, &Cell::column);
        return above != header.cells.end() && above->column == cell.column && above->text != cell.text &&
               !match_key(cell.text).empty() && match_key(above->text) == match_key(cell.text);
    };
    constexpr std::ptrdiff_t fewest_labels = 4;
    return std::ranges::count_if(row.cells, is_instruction) >= 2 ||
           std::ranges::count_if(row.cells, spells_out_header) >= fewest_labels;
}

}  // namespace lodpress::records
