#include "lodpress/base/internal/table.hpp"

#include <algorithm>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress {
namespace {

char delimiter_of(std::string_view text) {
    const std::string_view first_row = text.substr(0, text.find_first_of("\r\n"));
    return std::ranges::max({',', ';', '\t'}, {}, [&](char c) { return std::ranges::count(first_row, c); });
}

class TableParser {
public:
    TableParser(std::string_view text, std::string name)
        : rest_{text}, cell_ends_{delimiter_of(text), '\r', '\n'}, name_{std::move(name)} {}

    std::vector<TableRow> rows() {
        std::vector<TableRow> rows;
        while (!rest_.empty()) {
            TableRow next = row();
            const bool is_blank = std::ranges::all_of(next.cells, &std::string::empty);
            if (!is_blank) rows.push_back(std::move(next));
        }
        return rows;
    }

private:
    TableRow row() {
        TableRow row{++number_, {cell()}};
        while (take(cell_ends_.front())) row.cells.push_back(cell());
        take('\r');
        take('\n');
        return row;
    }

    std::string cell() {
        while (take(' ')) {
        }
        const bool is_quoted = take('"');
        std::string text = is_quoted ? quoted() : "";
        const std::string_view bare = rest_.substr(0, rest_.find_first_of(cell_ends_));
        rest_.remove_prefix(bare.size());
        if (is_quoted && !trim(bare).empty())
            fail("text follows a closing quote; double a quote within a cell");
        text += bare;
        if (!is_utf8(text)) fail("this row is not in UTF-8; save the table as \"CSV UTF-8\"");
        return to_nfc(trim(text));
    }

    std::string quoted() {
        std::string text;
        while (true) {
            const std::size_t quote = rest_.find('"');
            if (quote == std::string_view::npos) fail("a quote opens here and never closes");
            text += rest_.substr(0, quote);
            rest_.remove_prefix(quote + 1);
            if (!take('"')) return text;
            text += '"';
        }
    }

    bool take(char c) {
        if (!rest_.starts_with(c)) return false;
        rest_.remove_prefix(1);
        return true;
    }

    [[noreturn]] void fail(std::string_view message) const { throw Error{Location{name_, number_}, message}; }

    std::string_view rest_;
    std::string cell_ends_;
    std::string name_;
    std::uint32_t number_ = 0;
};

bool looks_like_formula(std::string_view cell) {
    const std::string_view start = trim(cell).substr(0, 1);
    return cell.starts_with('\t') || cell.starts_with('\r') || (!start.empty() && contains("=+-@", start));
}

bool needs_defusing(std::string_view cell, Formulas formulas) {
    if (formulas != Formulas::defuse_text) return formulas == Formulas::defuse && looks_like_formula(cell);
    const bool is_number = cell.size() > 1 && cell[0] == '-' && is_digit(cell[1]) &&
                           cell.find_first_not_of("0123456789.", 1) == std::string_view::npos;
    return (looks_like_formula(cell) && !is_number) || without_defusing(cell).size() < cell.size();
}

}  // namespace

std::string_view without_defusing(std::string_view cell) {
    const std::size_t start = cell.find_first_not_of('\'');
    const bool is_defused =
        start != 0 && start != std::string_view::npos && contains("=+-@", cell.substr(start, 1));
    return is_defused ? cell.substr(1) : cell;
}

std::vector<TableRow> parse_table(std::string_view text, const std::string& name) {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
    return TableParser{text, name}.rows();
}

void append_csv_row(std::string& out, std::span<const std::string> cells, Formulas formulas) {
    for (const std::string& cell : cells) {
        if (&cell != cells.data()) out += ',';
        const bool needs_quotes = cell.find_first_of(",;\t\"\r\n") != std::string::npos;
        if (needs_quotes) out += '"';
        if (needs_defusing(cell, formulas)) out += '\'';
        for (const char c : cell) out.append(c == '"' ? 2 : 1, c);
        if (needs_quotes) out += '"';
    }
    out += '\n';
}

}  // namespace lodpress
