#include "sheets/workbook_rows.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::records {

void WorkbookRows::start_row(Row& row, std::uint64_t number) {
    set_number(row, number);
    row.cells.clear();
    text_.clear();
    row_size_ = 0;
}

void WorkbookRows::add_cell(Row& row, std::uint64_t column, std::string_view text) {
    const std::size_t size = text.size();
    text = trim(text);
    if (text.empty()) return;
    check_cell(file_, row.number, column, size);
    if (!row.cells.empty() && column <= row.cells.back().column) {
        throw Error{{file_, row.number}, "the workbook is damaged: the row's cells are out of order"};
    }
    // A cell costs more than its text once it is a value.
    constexpr std::size_t overhead = 32;
    row_size_ += size + overhead;
    if (row_size_ > max_row_size) refuse_long_row(file_, row.number);
    spend(row, size + overhead);
    scratch_.clear();
    append_with_plain_breaks(scratch_, text);
    row.cells.push_back({static_cast<std::uint32_t>(column), text_.keep(scratch_)});
}

void WorkbookRows::repeat_row(Row& row) {
    set_number(row, row.number + 1);
    spend(row, row_size_);
}

void WorkbookRows::set_number(Row& row, std::uint64_t number) const {
    constexpr std::uint64_t max_rows = 16'777'216;
    if (number > max_rows)
        throw Error{{file_}, fmt::format("the sheet has more rows than the limit of {}", max_rows)};
    row.number = static_cast<std::uint32_t>(number);
}

void WorkbookRows::spend(const Row& row, std::size_t size) {
    if (size > allowance_) {
        throw Error{{file_, row.number},
                    "the sheet's repeated cells expand beyond the limit for a workbook of "
                    "this size; save the sheet as CSV"};
    }
    allowance_ -= size;
}

void WorkbookRows::note_merged_rows(std::uint64_t row, std::uint64_t column) {
    if (merged_.count++ == 0) merged_ = {1, row, column};
}

void WorkbookRows::note_missing_result(std::uint64_t row, std::uint64_t column) {
    if (missing_results_.count++ == 0) missing_results_ = {1, row, column};
}

std::vector<Finding> WorkbookRows::findings() const {
    std::vector<Finding> all;
    const auto report = [&](const Tally& tally, std::string rule, std::string_view noun,
                            std::string_view problem) {
        if (tally.count == 0) return;
        const auto column = static_cast<std::uint32_t>(std::min<std::uint64_t>(tally.column, max_columns));
        all.push_back(
            {.file = file_,
             .line = tally.row,
             .rule = std::move(rule),
             .message = fmt::format("the sheet has {}, first at {}{}, {}", counted(tally.count, noun),
                                    column_letters(column), tally.row, problem)});
    };
    report(merged_, "merged-cells", "cell",
           "merged over several rows; only the first row has the value, so unmerge and fill down");
    report(missing_results_, "formula-without-result", "formula",
           "with no stored result; open the workbook in a spreadsheet and save it again");
    return all;
}

}  // namespace lodpress::records
