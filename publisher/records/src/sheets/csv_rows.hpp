#pragma once

#include <array>
#include <memory>
#include <optional>

#include "encoding.hpp"
#include "sheets/rows.hpp"

namespace lodpress::records {

/// Rows of delimited text, as in RFC 4180, ending in LF, CRLF or CR.
class CsvRows final : public RowSource {
public:
    CsvRows(std::unique_ptr<DecodedInput> input, char delimiter);

    bool next(Row& row) override;
    [[nodiscard]] std::vector<Finding> findings() const override;

private:
    enum class Quotes : std::uint8_t { enclose, are_text };
    /// A position in `text_`, or nothing where more has to be read to tell.
    using Reached = std::optional<std::size_t>;

    bool read_row(Row& row);
    Reached parse_row(Row& row, Quotes quotes);
    Reached parse_cell(Row& row, std::size_t start, Quotes quotes);
    std::size_t parse_plain_cell(Row& row, std::size_t start);
    Reached parse_quoted_cell(Row& row, std::size_t start, std::size_t quote);
    [[nodiscard]] Reached skip_line_end(std::size_t position) const;
    [[nodiscard]] std::size_t skip_spaces(std::size_t position) const;
    std::string_view unescaped(std::string_view text);
    void add_cell(Row& row, std::string_view text) const;
    [[nodiscard]] bool has_swallowed_rows(const Row& row, std::size_t end) const;
    [[noreturn]] void refuse_quote(const Row& row, std::size_t quote, std::string_view problem) const;
    void read_more();

    [[nodiscard]] bool ends_cell(char c) const { return ends_cell_[static_cast<unsigned char>(c)]; }

    std::unique_ptr<DecodedInput> input_;
    char delimiter_;
    std::array<bool, 256> ends_cell_{};
    std::string text_;
    std::size_t row_start_ = 0;
    bool is_all_read_ = false;
    std::uint32_t number_ = 0;
    bool spans_lines_ = false;
    Arena unescaped_;
    std::string scratch_;
};

}  // namespace lodpress::records
