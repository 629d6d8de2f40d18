#include "sheets/csv_rows.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "damage.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::records {
namespace {

constexpr std::size_t chunk_size = 64 << 10;
constexpr std::size_t none = std::string_view::npos;

/// The quote that closes a cell whose text starts at `position`.
std::size_t closing_quote(std::string_view text, std::size_t position) {
    position = text.find('"', position);
    while (position != none && text.substr(position).starts_with("\"\""))
        position = text.find('"', position + 2);
    return position;
}

/// Exports write `="00123"` to keep Excel from dropping the zeros.
std::string_view without_text_formula(std::string_view text) {
    const bool is_formula = text.starts_with("=\"") && text.find('"', 2) == text.size() - 1;
    return is_formula ? trim(text.substr(2, text.size() - 3)) : text;
}

}  // namespace

CsvRows::CsvRows(std::unique_ptr<DecodedInput> input, char delimiter)
    : input_{std::move(input)}, delimiter_{delimiter} {
    for (const char end : {delimiter, '\n', '\r'}) ends_cell_.at(static_cast<unsigned char>(end)) = true;
}

std::vector<Finding> CsvRows::findings() const {
    return input_->findings();
}

bool CsvRows::next(Row& row) {
    while (read_row(row)) {
        if (!row.cells.empty()) return true;
    }
    return false;
}

bool CsvRows::read_row(Row& row) {
    row.number = ++number_;
    Reached end;
    while (true) {
        if (row_start_ == text_.size() && is_all_read_) return false;
        if ((end = parse_row(row, Quotes::enclose))) break;
        read_more();
    }
    if (*end - row_start_ > max_row_size) refuse_long_row(input_->name(), number_);
    row.holds_rows = spans_lines_ && has_swallowed_rows(row, *end);
    if (row.holds_rows && delimiter_ == '\t') {
        end = parse_row(row, Quotes::are_text);
        row.holds_rows = false;
    }
    const std::string_view text =
        std::string_view{text_}.substr(row_start_, end.value_or(text_.size()) - row_start_);
    row.lacks_line_end = !text.ends_with('\n') && !text.ends_with('\r');
    row.has_nul_block = contains(text, nul_block);
    row_start_ += text.size();
    return true;
}

CsvRows::Reached CsvRows::parse_row(Row& row, Quotes quotes) {
    row.cells.clear();
    row.width = 0;
    spans_lines_ = false;
    unescaped_.clear();
    for (std::size_t start = row_start_;;) {
        const Reached end = parse_cell(row, start, quotes);
        if (!end) return std::nullopt;
        ++row.width;
        if (*end == text_.size() || text_[*end] != delimiter_) return skip_line_end(*end);
        start = *end + 1;
    }
}

CsvRows::Reached CsvRows::parse_cell(Row& row, std::size_t start, Quotes quotes) {
    const std::size_t first = skip_spaces(start);
    if (text_[first] == '"' && quotes == Quotes::enclose) return parse_quoted_cell(row, start, first);
    return parse_plain_cell(row, first);
}

std::size_t CsvRows::parse_plain_cell(Row& row, std::size_t start) {
    const std::string_view rest = std::string_view{text_}.substr(start);
    const auto size = static_cast<std::size_t>(
        std::ranges::find_if(rest, [this](char c) { return ends_cell(c); }) - rest.begin());
    add_cell(row, rest.substr(0, size));
    return start + size;
}

CsvRows::Reached CsvRows::parse_quoted_cell(Row& row, std::size_t start, std::size_t quote) {
    const std::size_t close = closing_quote(text_, quote + 1);
    if (close == none && !is_all_read_ && text_.size() - quote <= max_cell_size) return std::nullopt;
    const std::size_t end = close == none ? none : skip_spaces(close + 1);
    if (end == text_.size() || (end != none && ends_cell(text_[end]))) {
        add_cell(row, unescaped(std::string_view{text_}.substr(quote + 1, close - quote - 1)));
        return end;
    }
    // Many programs write tabs with no quoting at all, and a quote after a space need not open anything.
    if (delimiter_ == '\t' || quote > start) return parse_plain_cell(row, quote);
    if (close != none) {
        refuse_quote(row, quote,
                     fmt::format("goes on after its closing quote, with \"{}\"; close the cell's quote, and "
                                 "double any quote within it",
                                 excerpt(std::string_view{text_}.substr(close + 1, 200), 20)));
    }
    refuse_quote(
        row, quote,
        is_all_read_
            ? "is never closed; add the missing quote, or see whether the file was cut short"
            : fmt::format("is not closed within the limit of {} MB for a cell", max_cell_size >> 20U));
}

CsvRows::Reached CsvRows::skip_line_end(std::size_t position) const {
    if (position + 1 >= text_.size()) return is_all_read_ ? Reached{text_.size()} : std::nullopt;
    return position + (text_[position] == '\r' && text_[position + 1] == '\n' ? 2 : 1);
}

std::size_t CsvRows::skip_spaces(std::size_t position) const {
    while (text_[position] == ' ') ++position;
    return position;
}

std::string_view CsvRows::unescaped(std::string_view text) {
    const bool has_return = text.find('\r') != none;
    spans_lines_ = spans_lines_ || has_return || text.find('\n') != none;
    if (!has_return && text.find('"') == none) return text;
    scratch_.clear();
    for (std::size_t quote = text.find('"'); quote != none; quote = text.find('"')) {
        append_with_plain_breaks(scratch_, text.substr(0, quote + 1));
        text.remove_prefix(quote + 2);
    }
    append_with_plain_breaks(scratch_, text);
    return unescaped_.keep(scratch_);
}

void CsvRows::add_cell(Row& row, std::string_view text) const {
    if (text.empty()) return;
    text = without_defusing(without_text_formula(trim(text)));
    if (text.empty()) return;
    check_cell(input_->name(), row.number, row.width, text.size());
    row.cells.push_back({row.width, text});
}

/// Whether each line of a row has all of a row's delimiters, as when two stray quotes pair up.
bool CsvRows::has_swallowed_rows(const Row& row, std::size_t end) const {
    const std::uint32_t narrowest = delimiter_ == '\t' ? 2 : 4;
    if (row.width < narrowest) return false;
    std::string_view lines = std::string_view{text_}.substr(row_start_, end - row_start_);
    while (!lines.empty()) {
        const std::string_view line = lines.substr(0, lines.find_first_of("\r\n"));
        if (!line.empty() && std::ranges::count(line, delimiter_) + 1 != row.width) return false;
        lines.remove_prefix(std::min(line.size() + 1, lines.size()));
    }
    return true;
}

void CsvRows::refuse_quote(const Row& row, std::size_t quote, std::string_view problem) const {
    throw Error{{input_->name(), row.number},
                fmt::format("the quoted cell in column {} that starts {} {}", column_letters(row.width),
                            excerpt(std::string_view{text_}.substr(quote, 200), 30), problem)};
}

/// Drops the rows that are done. A long row doubles the text, so parsing it again stays linear.
void CsvRows::read_more() {
    text_.erase(0, row_start_);
    row_start_ = 0;
    const std::size_t kept = text_.size();
    if (kept > max_row_size) refuse_long_row(input_->name(), number_);
    const std::size_t wanted = std::max(chunk_size, std::min(kept, max_row_size - kept));
    text_.resize(kept + wanted);
    const std::size_t size = input_->read(std::span{text_}.subspan(kept));
    text_.resize(kept + size);
    is_all_read_ = size < wanted;
    // DOS programs end a file with Ctrl-Z.
    if (is_all_read_ && text_.ends_with('\x1A')) text_.pop_back();
}

}  // namespace lodpress::records
