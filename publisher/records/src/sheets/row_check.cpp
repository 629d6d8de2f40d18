#include "sheets/row_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "damage.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::records {

RowCheck::RowCheck(const Row& header, std::span<const Row> first_rows)
    : header_width_{header.width}, usual_width_{header.width} {
    if (first_rows.empty()) return;
    // Some programs end every row but the header with a separator. The lower quartile is misled neither
    // by a few short rows among those, nor by many shifted rows in any other sheet.
    std::vector<std::uint32_t> widths(first_rows.size());
    std::ranges::transform(first_rows, widths.begin(), &Row::width);
    std::ranges::sort(widths);
    usual_width_ = std::max(usual_width_, widths[(widths.size() - 1) / 4]);
}

void RowCheck::check(Row& row, Record& record) {
    if (header_width_ == 0) return;
    const std::uint32_t expected = narrowest_.value_or(header_width_);
    if (row.has_nul_block) {
        report_damage(record, nul_block_cause);
    } else if (row.lacks_line_end && row.width < expected) {
        report_damage(
            record,
            fmt::format(
                "the file seems to be cut short in this row, which has {} where the others have {}, and "
                "no line end; if the row is whole, add a line end",
                counted(row.width, "cell"), expected));
        // Half an id may be another record's.
        if (row.cells.back().column + 1 == row.width) row.cells.pop_back();
    } else if (row.holds_rows) {
        report(record, Severity::violation, "stray-quote",
               "a quoted cell in this row holds what look like further rows; if they are, a quote at the "
               "start of a cell was left open");
    } else if (row.width > usual_width_) {
        check_surplus(row, record);
    }
    has_found_fault_ = has_found_fault_ || !record.findings.empty();
    narrowest_ = std::min(narrowest_.value_or(row.width), row.width);
}

void RowCheck::check_surplus(const Row& row, Record& record) const {
    const bool is_two_rows =
        usual_width_ > 2 && row.width == 2 * usual_width_ - 1 && row.cells.back().column > usual_width_;
    report(record, Severity::warning, "shifted-row",
           fmt::format(
               "the row has {} cells where the others have {}; {}", row.width, usual_width_,
               "a separator that is not in quotes has probably moved values into the wrong columns, so put "
               "quotes around the cell that has it"));
    if (is_two_rows) report_damage(record, "it is as wide as two rows, as if a line end were lost");
}

}  // namespace lodpress::records
