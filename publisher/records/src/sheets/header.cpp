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

/// `1,204`, `$35.50`, `12 items`.
bool is_amount(std::string_view text) {
    const std::size_t digit = text.find_first_of("0123456789");
    constexpr std::size_t longest_sign = 4;
    if (digit > longest_sign || std::ranges::any_of(text.substr(0, digit), is_letter)) return false;
    const std::size_t end = std::min(text.find_first_not_of("0123456789.,' ", digit), text.size());
    return !contains(text.substr(end), " ") &&
           (end == text.size() || text[end - 1] == ' ' || text.ends_with('%'));
}

/// `Total`, `Grand total:`, `Total items: 45`.
bool is_totals_label(std::string_view text) {
    constexpr std::size_t longest = 40;
    if (text.size() > longest || !contains("tsgi", std::string(1, to_lower(text.front())))) return false;
    using Words = std::initializer_list<std::string_view>;
    const std::string key = match_key(text.substr(0, text.find_first_of(":=(0123456789")));
    const auto is_with = [&](std::string_view word) {
        return key.starts_with(word) &&
               std::ranges::count(Words{"", "s", "items", "records", "objects", "titles", "rows", "count",
                                        "general", "geral", "generale", "numberofitems", "numberofrecords"},
                                  key.substr(word.size())) != 0;
    };
    return std::ranges::any_of(
        Words{"total", "grandtotal", "subtotal", "sum", "summe", "gesamt", "gesamtsumme", "gesamtergebnis",
              "insgesamt", "totaal", "totale", "totaux", "soustotal", "somme", "suma", "soma"},
        is_with);
}

}  // namespace

bool is_totals(const Row& row, std::span<const std::string> headers) {
    if (row.cells.empty() || headers.size() < 2 || !is_totals_label(row.cells.front().text)) return false;
    // A book may be called "Total", but years are not added up.
    const auto is_sum = [&](const Cell& cell) {
        const int year = parse_number<int>(cell.text).value_or(0);
        const std::string header = cell.column < headers.size() ? match_key(headers[cell.column]) : "";
        const bool is_dated = std::ranges::any_of(
            std::initializer_list<std::string_view>{"dat", "year", "jahr", "jaar", "ann", "ano", "fecha"},
            [&](std::string_view word) { return contains(header, word); });
        return is_amount(cell.text) && (!is_dated || year < 1000 || year > 2100);
    };
    return std::ranges::all_of(std::span{row.cells}.subspan(1), is_sum);
}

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
                              ? by_names.known >= 2 * by_shape.known && 3 * by_names.known >= cells
                              : is_all_known && rows[full].cells.size() == 1;
    return is_clear ? by_names : by_shape;
}

bool is_guidance(const Row& row) {
    return std::ranges::count_if(row.cells, is_instruction) >= 2;
}

}  // namespace lodpress::records
