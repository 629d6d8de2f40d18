#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "lodpress/mapping/options.hpp"

namespace lodpress::mapping {

enum class DateForm : std::uint8_t {
    // Dates: `text` is the lexical form.
    date,
    year_month,
    year,
    date_time,
    edtf,
    // No date: the value stays as it was written.
    undated,  ///< says that there is none, as "n.d." does
    not_a_date,
    impossible,
    reversed,         ///< a range that ends before it begins
    unknown_order,    ///< day and month cannot be told apart
    unknown_century,  ///< a year of two digits
};

struct Date {
    DateForm form = DateForm::not_a_date;
    std::string text;
    std::optional<int> first_year;
    std::optional<int> last_year;

    [[nodiscard]] bool is_date() const { return form <= DateForm::edtf; }
};

/// Reads one trimmed value. With `latest_year`, a year of two digits is the last such year up to it.
Date read_date(std::string_view text, DateOrder order = DateOrder::unknown,
               std::optional<int> latest_year = {});

/// The order that a value can only have, as `6/15/2004` can only be month first.
DateOrder order_shown_by(std::string_view text);

/// An xsd:duration from `PT1H30M`, `1:30:00`, `90 minutes` and the like.
std::optional<std::string> read_duration(std::string_view text);

}  // namespace lodpress::mapping
