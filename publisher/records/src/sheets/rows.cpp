#include "sheets/rows.hpp"

#include <fmt/core.h>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::records {

void Preview::add(const Row& row) {
    for (Cell& cell : rows_.emplace_back(row).cells) {
        cell.text = text_.keep(cell.text);
        size_ += cell.text.size() + sizeof(Cell);
    }
}

void Preview::fill(RowSource& source) {
    Row row;
    while (!is_full() && source.next(row)) add(row);
}

bool Preview::is_full() const {
    constexpr std::size_t most_rows = 50;
    constexpr std::size_t most_bytes = 1 << 20;
    return rows_.size() >= most_rows || size_ >= most_bytes;
}

std::string column_letters(std::uint32_t column) {
    constexpr std::uint32_t alphabet = 26;
    std::string letters;
    for (++column; column > 0; column = (column - 1) / alphabet) {
        letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % alphabet));
    }
    return letters;
}

void check_cell(const std::string& file, std::uint32_t row, std::size_t column, std::size_t size) {
    if (column >= max_columns) {
        throw TooManyColumns{
            {file, row},
            fmt::format("the row has more columns than the limit of {}", with_commas(max_columns))};
    }
    if (size > max_cell_size) {
        throw Error{{file, row},
                    fmt::format("the cell in column {} is longer than the limit of {} MB",
                                column_letters(static_cast<std::uint32_t>(column)), max_cell_size >> 20U)};
    }
}

void refuse_long_row(const std::string& file, std::uint32_t row) {
    throw Error{{file, row}, fmt::format("the row is longer than the limit of {} MB", max_row_size >> 20U)};
}

void append_with_plain_breaks(std::string& out, std::string_view text) {
    for (auto at = text.find('\r'); at != std::string_view::npos; at = text.find('\r')) {
        out.append(text.substr(0, at));
        text.remove_prefix(at + 1);
        if (!text.starts_with('\n') && !text.starts_with("\r\n")) out += '\n';
    }
    out.append(text);
}

}  // namespace lodpress::records
