#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string_view>

namespace lodpress::shapes::xsd {

/// Where a date, a time or a part of either begins on the time line.
struct Moment {
    std::string_view layout;
    std::optional<std::int64_t> seconds;  ///< empty for a year too long to count
    std::string_view fraction;
    bool has_zone = false;
};

/// In `layout`, Y, M and D stand for year, month and day, t for a time of day, and anything else
/// for itself. A time zone may follow.
std::optional<Moment> parse_moment(std::string_view text, std::string_view layout);
/// Unordered if the layouts differ, or if the order depends on a time zone that is not given.
std::partial_ordering compare(const Moment& a, const Moment& b);

struct Duration {
    bool is_negative = false;  ///< never for zero
    bool is_countable = true;
    bool names_months = false;   ///< has a part for years or months
    bool names_seconds = false;  ///< has a part for days or less
    std::int64_t months = 0;
    std::int64_t seconds = 0;
    std::string_view fraction;
};

std::optional<Duration> parse_duration(std::string_view text);
/// Unordered if the order depends on the length of a month.
std::partial_ordering compare(const Duration& a, const Duration& b);

}  // namespace lodpress::shapes::xsd
