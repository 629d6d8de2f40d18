#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "sheets/rows.hpp"

namespace lodpress::records {

/// Knows a row of totals by its label, or else by its arithmetic.
class Totals {
public:
    /// For each row under the header, in order.
    bool is_totals(const Row& row, std::span<const std::string> headers);

private:
    struct Column {
        std::uint64_t cents = 0;
        std::uint64_t amounts = 0;  ///< how many of them are not zero
        std::uint64_t cells = 0;
    };

    [[nodiscard]] bool adds_up(const Row& row) const;

    std::vector<Column> columns_;
    std::uint64_t rows_ = 0;
    bool has_words_ = false;  ///< some row so far has more than numbers
};

}  // namespace lodpress::records
