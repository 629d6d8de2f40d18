#include "xsd/times.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <utility>

#include "xsd/cursor.hpp"

namespace lodpress::shapes::xsd {
namespace {

constexpr std::int64_t minute = 60;
constexpr std::int64_t hour = 60 * minute;
constexpr std::int64_t day = 24 * hour;
constexpr std::int64_t widest_zone = 14 * hour;
/// Numbers up to this long keep every sum of seconds within 64 bits.
constexpr std::size_t countable_digits = 11;

/// The defaults are a day in a leap year, so that --02-29 and ---31 exist.
struct Fields {
    std::int64_t year = 1972;
    int month = 1;
    int day_of_month = 1;
    std::int64_t time = 0;
    std::string_view fraction;
    bool is_countable = true;
};

/// Days since 1970, if the date exists. std::chrono knows few years, but the calendar repeats.
std::optional<std::int64_t> day_number(std::int64_t year, int month, int day_of_month) {
    constexpr std::int64_t cycle_years = 400;
    constexpr std::int64_t cycle_days = 146'097;
    const auto date = std::chrono::year{static_cast<int>(year % cycle_years)} / month / day_of_month;
    if (!date.ok()) return std::nullopt;
    return (year / cycle_years * cycle_days) + std::chrono::sys_days{date}.time_since_epoch().count();
}

bool take_two_digits(Cursor& cursor, int most, int& value) {
    const std::string_view digits = cursor.take_digits();
    if (digits.size() != 2) return false;
    value = ((digits[0] - '0') * 10) + (digits[1] - '0');
    return value <= most;
}

bool take_year(Cursor& cursor, Fields& fields) {
    const bool is_negative = cursor.take("-");
    std::string_view digits = cursor.take_digits();
    if (digits.size() < 4 || (digits.size() > 4 && digits.front() == '0')) return false;
    fields.is_countable = digits.size() <= countable_digits;
    if (!fields.is_countable) digits = digits.substr(digits.size() - 4);  // enough to tell a leap year
    fields.year = parse_number<std::int64_t>(digits).value_or(0) * (is_negative ? -1 : 1);
    return true;
}

bool take_fraction(Cursor& cursor, std::string_view& fraction) {
    if (!cursor.take(".")) return true;
    const std::string_view digits = cursor.take_digits();
    fraction = without_trailing_zeros(digits);
    return !digits.empty();
}

bool take_hours_and_minutes(Cursor& cursor, std::int64_t& seconds) {
    int hours = 0;
    int minutes = 0;
    if (!take_two_digits(cursor, 24, hours) || !cursor.take(":") || !take_two_digits(cursor, 59, minutes)) {
        return false;
    }
    seconds = (hours * hour) + (minutes * minute);
    return true;
}

bool take_time(Cursor& cursor, Fields& fields) {
    int seconds = 0;
    if (!take_hours_and_minutes(cursor, fields.time) || !cursor.take(":") ||
        !take_two_digits(cursor, 59, seconds) || !take_fraction(cursor, fields.fraction)) {
        return false;
    }
    fields.time += seconds;
    return fields.time < day || (fields.time == day && fields.fraction.empty());
}

bool take_field(Cursor& cursor, char letter, Fields& fields) {
    switch (letter) {
        case 'Y': return take_year(cursor, fields);
        case 'M': return take_two_digits(cursor, 12, fields.month);
        case 'D': return take_two_digits(cursor, 31, fields.day_of_month);
        case 't': return take_time(cursor, fields);
        default: return cursor.take({&letter, 1});
    }
}

/// Seconds east of Greenwich.
std::optional<std::int64_t> take_zone(Cursor& cursor) {
    if (cursor.at_end() || cursor.take("Z")) return 0;
    const bool is_west = cursor.take("-");
    std::int64_t offset = 0;
    if (!is_west && !cursor.take("+")) return std::nullopt;
    if (!take_hours_and_minutes(cursor, offset) || offset > widest_zone) return std::nullopt;
    return is_west ? -offset : offset;
}

/// Reads a part such as `12H`, if one comes next, and adds it to `total`.
bool take_part(Cursor& cursor, std::string_view unit, std::int64_t size, std::int64_t Duration::* total,
               Duration& duration) {
    Cursor ahead = cursor;
    std::string_view digits = ahead.take_digits();
    std::string_view fraction;
    if (digits.empty() || (unit == "S" && !take_fraction(ahead, fraction)) || !ahead.take(unit)) return false;
    cursor = ahead;
    duration.fraction = fraction;
    digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
    if (digits.size() > countable_digits) {
        duration.is_countable = false;
    } else {
        duration.*total += parse_number<std::int64_t>(digits).value_or(0) * size;
    }
    return true;
}

/// How far `duration` reaches from the first day of a month, which is counted from the year 0.
std::pair<std::int64_t, std::string_view> reach(const Duration& duration, std::int64_t start) {
    const auto first_day = [](std::int64_t months) {
        const auto month = static_cast<int>(((months % 12) + 12) % 12);
        return day_number((months - month) / 12, month + 1, 1).value_or(0);
    };
    const std::int64_t days = duration.is_negative ? first_day(start) - first_day(start - duration.months)
                                                   : first_day(start + duration.months) - first_day(start);
    return {(days * day) + duration.seconds, duration.fraction};
}

}  // namespace

std::optional<Moment> parse_moment(std::string_view text, std::string_view layout) {
    Cursor cursor{text};
    Fields fields;
    for (const char letter : layout) {
        if (!take_field(cursor, letter, fields)) return std::nullopt;
    }
    Moment moment{.layout = layout, .fraction = fields.fraction, .has_zone = !cursor.at_end()};
    const auto zone = take_zone(cursor);
    const auto days = day_number(fields.year, fields.month, fields.day_of_month);
    if (!zone || !days || !cursor.at_end()) return std::nullopt;
    if (layout == "t") fields.time %= day;  // with no date, 24:00:00 has no next day to fall on
    if (fields.is_countable) moment.seconds = (*days * day) + fields.time - *zone;
    return moment;
}

std::partial_ordering compare(const Moment& a, const Moment& b) {
    if (a.layout != b.layout || !a.seconds || !b.seconds) return std::partial_ordering::unordered;
    const std::int64_t doubt = a.has_zone == b.has_zone ? 0 : widest_zone;
    const std::pair other{*b.seconds, b.fraction};
    const auto earliest = std::pair{*a.seconds - doubt, a.fraction} <=> other;
    const auto latest = std::pair{*a.seconds + doubt, a.fraction} <=> other;
    return earliest == latest ? earliest : std::partial_ordering::unordered;
}

std::optional<Duration> parse_duration(std::string_view text) {
    Cursor cursor{text};
    Duration duration;
    const bool has_minus = cursor.take("-");
    if (!cursor.take("P")) return std::nullopt;
    duration.names_months = take_part(cursor, "Y", 12, &Duration::months, duration);
    duration.names_months |= take_part(cursor, "M", 1, &Duration::months, duration);
    duration.names_seconds = take_part(cursor, "D", day, &Duration::seconds, duration);
    if (cursor.take("T")) {
        duration.names_seconds = take_part(cursor, "H", hour, &Duration::seconds, duration);
        duration.names_seconds |= take_part(cursor, "M", minute, &Duration::seconds, duration);
        duration.names_seconds |= take_part(cursor, "S", 1, &Duration::seconds, duration);
        if (!duration.names_seconds) return std::nullopt;
    }
    if (!cursor.at_end() || !(duration.names_months || duration.names_seconds)) return std::nullopt;
    duration.is_negative =
        has_minus && (duration.months > 0 || duration.seconds > 0 || !duration.fraction.empty());
    return duration;
}

std::partial_ordering compare(const Duration& a, const Duration& b) {
    if (!a.is_countable || !b.is_countable) return std::partial_ordering::unordered;
    if (a.is_negative != b.is_negative) return b.is_negative <=> a.is_negative;
    // XSD orders two durations only if they fall in the same order from each of these months.
    constexpr std::array<std::int64_t, 4> starts{(1696 * 12) + 8, (1697 * 12) + 1, (1903 * 12) + 2,
                                                 (1903 * 12) + 6};
    const auto order_from = [&](std::int64_t start) {
        return a.is_negative ? reach(b, start) <=> reach(a, start) : reach(a, start) <=> reach(b, start);
    };
    const auto order = order_from(starts.front());
    const bool agree =
        std::ranges::all_of(starts, [&](std::int64_t start) { return order_from(start) == order; });
    return agree ? order : std::partial_ordering::unordered;
}

}  // namespace lodpress::shapes::xsd
