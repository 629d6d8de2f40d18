#pragma once

#include "sheets/package.hpp"
#include "sheets/rows.hpp"

namespace lodpress::records {

/// What the rows of workbooks share: storage for a row, its limits, and findings.
class WorkbookRows : public RowSource {
public:
    [[nodiscard]] std::vector<Finding> findings() const override;

protected:
    explicit WorkbookRows(const Package& package)
        : file_{package.name()}, allowance_{package.text_allowance()} {}
    WorkbookRows(std::string file, std::uint64_t allowance) : file_{std::move(file)}, allowance_{allowance} {}

    void start_row(Row& row, std::uint64_t number);
    /// Leaves out a blank cell.
    void add_cell(Row& row, std::uint64_t column, std::string_view text);
    /// Moves the last row one down.
    void repeat_row(Row& row);
    void note_merged_rows(std::uint64_t row, std::uint64_t column);
    void note_missing_result(std::uint64_t row, std::uint64_t column);
    [[nodiscard]] const std::string& file() const { return file_; }

private:
    /// Cells with one fault, reported once.
    struct Tally {
        std::uint64_t count = 0, row = 0, column = 0;
    };

    void set_number(Row& row, std::uint64_t number) const;
    void spend(const Row& row, std::size_t size);

    std::string file_;
    std::uint64_t allowance_;
    Arena text_;
    std::string scratch_;
    std::size_t row_size_ = 0;
    Tally merged_;
    Tally missing_results_;
};

}  // namespace lodpress::records
