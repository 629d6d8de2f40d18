#include "sheets/totals.hpp"

#include <algorithm>
#include <optional>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::records {
namespace {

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

bool is_labelled(const Row& row, std::span<const std::string> headers) {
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

/// In hundredths. A last comma or point with one or two digits after it is the decimal one.
std::optional<std::uint64_t> cents_in(std::string_view text) {
    constexpr std::size_t longest = 16;
    if (text.size() > longest || is_letter(text.front()) || !is_amount(text)) return std::nullopt;
    text = text.substr(0, text.find_last_of("0123456789") + 1);
    const std::size_t mark = text.find_last_of(".,");
    const std::size_t decimals = mark == std::string_view::npos ? 0 : text.size() - mark - 1;
    std::uint64_t number = 0;
    for (const char c : text) number = is_digit(c) ? number * 10 + static_cast<unsigned>(c - '0') : number;
    if (decimals == 2) return number;
    return number * (decimals == 1 ? 10 : 100);
}

}  // namespace

// Each cell is its column's sum or count, and one at least is the sum of several.
bool Totals::adds_up(const Row& row) const {
    bool has_sum = false;
    for (const Cell& cell : row.cells) {
        const auto cents = cents_in(cell.text);
        if (!cents || cell.column >= columns_.size()) return false;
        const Column& column = columns_[cell.column];
        // After the ids 1 and 2, a 3 is only the next.
        const bool is_sum = *cents == column.cents && *cents != 100 * (rows_ + 1);
        if (!is_sum && *cents != 100 * column.cells && *cents != 100 * rows_) return false;
        has_sum = has_sum || (is_sum && column.amounts > 1);
    }
    return has_sum && has_words_;
}

bool Totals::is_totals(const Row& row, std::span<const std::string> headers) {
    if (is_labelled(row, headers) || adds_up(row)) return true;
    columns_.resize(headers.size());
    ++rows_;
    for (const Cell& cell : row.cells) {
        if (cell.column >= columns_.size()) break;
        Column& column = columns_[cell.column];
        ++column.cells;
        const auto cents = cents_in(cell.text);
        has_words_ = has_words_ || !cents;
        column.cents += cents.value_or(0);
        column.amounts += cents.value_or(0) != 0 ? 1U : 0U;
    }
    return false;
}

}  // namespace lodpress::records
