#include "lodpress/mapping/internal/dates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "dates/edtf.hpp"
#include "dates/spelling.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::mapping {
namespace {

constexpr std::size_t longest_date = 200;

bool says_undated(std::string_view text) {
    constexpr std::array<std::string_view, 15> keys{"nd",
                                                    "sd",
                                                    "sa",
                                                    "oj",
                                                    "nodate",
                                                    "undated",
                                                    "notdated",
                                                    "unknown",
                                                    "dateunknown",
                                                    "unknowndate",
                                                    "sansdate",
                                                    "sinfecha",
                                                    "datenotidentified",
                                                    "dateofpublicationnotidentified",
                                                    "uuuu"};
    return std::ranges::find(keys, match_key(text)) != keys.end();
}

/// Of `1920-21` and the like: a season in EDTF, and two years to a cataloger.
enum class ShortEnd : std::uint8_t { none, year, either };

ShortEnd short_end_of(std::string_view text) {
    if (text.size() != 7 || text[4] != '-') return ShortEnd::none;
    const auto year = parse_number<int>(text.substr(0, 4));
    const auto end = parse_number<int>(text.substr(5));
    if (!year || !end || *end < 21) return ShortEnd::none;
    const int span = *end - *year % 100;
    if (*end > 24) return span > 0 ? ShortEnd::year : ShortEnd::none;
    return span > 0 && span <= 10 ? ShortEnd::either : ShortEnd::none;
}

/// In lower case, without accents, a cataloger's brackets or closing punctuation.
std::string simplified(std::string_view text) {
    std::string plain;
    for (const char c : is_ascii(text) ? std::string{text} : without_accents(text)) {
        if (!contains("[]()<>", {&c, 1})) plain += is_space(c) ? ' ' : to_lower(c);
    }
    plain.erase(plain.find_last_not_of(" .,;") + 1);
    return plain;
}

/// `+01:00` from `+01`, `+0100` or itself.
std::string zone_of(std::string_view text) {
    if (text == "z" || text == "utc" || text == "gmt") return "Z";
    std::string zone{text};
    if (zone.size() == 3) zone += "00";
    if (zone.size() == 5) zone.insert(zone.begin() + 3, ':');
    return zone;
}

/// `T21:30:00` from `9:30 pm`. What is no time comes out as something that EDTF refuses.
std::string time_of(std::string_view text) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789:."), text.size());
    const std::vector<std::string_view> parts = split(text.substr(0, end), ':');
    if (parts.size() < 2 || parts.size() > 3) return "T";
    int hour = parse_number<int>(parts[0]).value_or(99);
    std::string_view rest = trim(text.substr(end));
    for (const std::string_view half : {"am", "pm", "a.m", "p.m"}) {
        if (!rest.starts_with(half) || hour > 12) continue;
        hour = hour % 12 + (half.front() == 'p' ? 12 : 0);
        rest = trim(rest.substr(half.size()));
    }
    return fmt::format("T{:02}:{}:{}{}", hour, parts[1], parts.size() == 3 ? parts[2] : "00", zone_of(rest));
}

/// Takes a time of day off the end of `text`. Spreadsheets add midnight to dates that have no time.
std::string take_time(std::string& text) {
    const std::size_t colon = text.find(':');
    if (colon == std::string::npos) return {};
    const std::size_t before = text.find_last_of(" t", colon);
    if (before == std::string::npos) return {};
    std::string time = time_of(std::string_view{text}.substr(before + 1));
    text.erase(before);
    return time == "T00:00:00" ? std::string{} : time;
}

/// A date as people write it, to be read with the day and month in either order.
class Spelled {
public:
    Spelled(std::string_view text, std::optional<int> latest_year) : latest_year_{latest_year} {
        std::string plain = simplified(text);
        time_ = take_time(plain);
        tokens_ = tokenize_date(plain).value_or(std::vector<DateToken>{});
    }

    Date read(DateOrder order) {
        // Any year will do to see whether the rest is a date; with this one, 00 is a leap year.
        constexpr int trial_year = 2099;
        const auto edtf = respell(tokens_, order, latest_year_.value_or(trial_year));
        if (!edtf) return {};
        needs_order = edtf->needed_order;
        lacks_century = edtf->needed_century && !latest_year_;
        return read_edtf(edtf->text + time_);
    }

    bool needs_order = false;
    bool lacks_century = false;

private:
    std::optional<int> latest_year_;
    std::string time_;
    std::vector<DateToken> tokens_;
};

Date read_in_any_order(Spelled& spelled) {
    Date month_first = spelled.read(DateOrder::mdy);
    if (!spelled.needs_order) return month_first;
    Date day_first = spelled.read(DateOrder::dmy);
    if (!day_first.is_date()) return month_first;
    if (month_first.is_date() && month_first.text != day_first.text) return {DateForm::unknown_order};
    return day_first;
}

}  // namespace

Date read_date(std::string_view text, DateOrder order, std::optional<int> latest_year) {
    if (text.size() > longest_date) return {};
    const ShortEnd short_end = short_end_of(text);
    if (short_end == ShortEnd::either) return {};
    Date strict = short_end == ShortEnd::year ? Date{} : read_edtf(text);
    if (strict.is_date()) return strict;
    if (says_undated(text)) return {DateForm::undated};

    Spelled spelled{text, latest_year};
    Date date = order == DateOrder::unknown ? read_in_any_order(spelled) : spelled.read(order);
    if (spelled.lacks_century && (date.is_date() || date.form == DateForm::reversed))
        return {DateForm::unknown_century};
    return date.form == DateForm::not_a_date ? strict : date;
}

DateOrder order_shown_by(std::string_view text) {
    const bool starts_with_year = text.size() >= 4 && is_digits(text.substr(0, 4));
    if (starts_with_year || text.size() > longest_date) return DateOrder::unknown;
    Spelled spelled{text, std::nullopt};
    const bool may_be_month_first = spelled.read(DateOrder::mdy).is_date();
    if (!spelled.needs_order || may_be_month_first == spelled.read(DateOrder::dmy).is_date())
        return DateOrder::unknown;
    return may_be_month_first ? DateOrder::mdy : DateOrder::dmy;
}

}  // namespace lodpress::mapping
