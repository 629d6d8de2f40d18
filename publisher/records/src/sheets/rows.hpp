#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/arena.hpp"
#include "lodpress/records/finding.hpp"

namespace lodpress::records {

inline constexpr std::size_t max_cell_size = 8 << 20;
inline constexpr std::size_t max_row_size = 16 << 20;
inline constexpr std::uint32_t max_columns = 16'384;

struct Cell {
    std::uint32_t column = 0;  ///< from 0
    std::string_view text;     ///< trimmed, and never empty
};

/// A row that is not blank.
struct Row {
    std::uint32_t number = 0;  ///< as a spreadsheet numbers it
    std::uint32_t width = 0;   ///< with its empty cells, where the format writes them
    std::vector<Cell> cells;
    bool lacks_line_end = false;  ///< it is the last of a text, and may be cut short
    bool has_nul_block = false;
    bool holds_rows = false;  ///< in a quoted cell, as when two stray quotes pair up
};

/// The rows of one sheet, in any format.
class RowSource {
public:
    RowSource() = default;
    RowSource(const RowSource&) = delete;
    RowSource& operator=(const RowSource&) = delete;
    virtual ~RowSource() = default;

    /// False at the end. The row's text is valid until the next call.
    virtual bool next(Row& row) = 0;
    [[nodiscard]] virtual std::vector<Finding> findings() const = 0;
};

/// A copy of the first rows of a sheet, among which its header is.
class Preview {
public:
    void add(const Row& row);
    /// Takes rows until it is full.
    void fill(RowSource& source);
    [[nodiscard]] bool is_full() const;
    [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

private:
    std::vector<Row> rows_;
    Arena text_;
    std::size_t size_ = 0;
};

/// `A`, `Z`, `AA`, for a column counted from 0.
std::string column_letters(std::uint32_t column);

class TooManyColumns final : public Error {
public:
    using Error::Error;
};

/// Throws an Error if a cell is too long or too far to the right.
void check_cell(const std::string& file, std::uint32_t row, std::size_t column, std::size_t size);
[[noreturn]] void refuse_long_row(const std::string& file, std::uint32_t row);

/// Appends text with each CRLF or CR as LF.
void append_with_plain_breaks(std::string& out, std::string_view text);

}  // namespace lodpress::records
