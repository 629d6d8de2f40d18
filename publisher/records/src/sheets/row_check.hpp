#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "lodpress/records/record.hpp"
#include "sheets/rows.hpp"

namespace lodpress::records {

/// Finds the rows of delimited text that are not as they were written: cut, wiped, shifted or run together.
class RowCheck {
public:
    RowCheck() = default;
    /// `first_rows` are those under the header, and show how wide a row usually is.
    RowCheck(const Row& header, std::span<const Row> first_rows);

    /// For each row in order. Adds the findings to `record`, and takes a cell that is cut short out of `row`.
    void check(Row& row, Record& record);

    /// Whether a row was found whose id may be lost, or be in another column.
    [[nodiscard]] bool has_found_fault() const { return has_found_fault_; }

private:
    void check_surplus(const Row& row, Record& record) const;

    std::uint32_t header_width_ = 0;
    std::uint32_t usual_width_ = 0;
    std::optional<std::uint32_t> narrowest_;  ///< of the rows so far
    bool has_found_fault_ = false;
};

}  // namespace lodpress::records
