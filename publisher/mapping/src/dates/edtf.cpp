#include "dates/edtf.hpp"

#include <algorithm>
#include <chrono>
#include <tuple>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::mapping {
namespace {

constexpr int first_season = 21;
constexpr int last_season = 41;

/// The least and the greatest that digits such as `19XX` can be.
struct Span {
    int low = 0;
    int high = 0;
};

struct Point {
    DateForm form = DateForm::not_a_date;
    Span year;
    Span month{1, 12};
    Span day{1, 31};

    [[nodiscard]] bool is_date() const { return form <= DateForm::edtf; }
};

/// Takes text from the front, and notes anything that plain ISO 8601 lacks.
class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_{text} {}

    bool take(char c) {
        if (!rest_.starts_with(c)) return false;
        rest_.remove_prefix(1);
        return true;
    }

    void take_qualifier() { is_extended = take('?') || take('~') || take('%') || is_extended; }

    std::optional<Span> take_digits(std::size_t count) {
        if (rest_.size() < count) return std::nullopt;
        Span span;
        for (const char c : rest_.substr(0, count)) {
            if (!is_digit(c) && c != 'X') return std::nullopt;
            span = {span.low * 10 + (c == 'X' ? 0 : c - '0'), span.high * 10 + (c == 'X' ? 9 : c - '0')};
        }
        is_extended = is_extended || span.low != span.high;
        rest_.remove_prefix(count);
        return span;
    }

    /// A month or a day, with its qualifiers.
    std::optional<Span> take_part() {
        take_qualifier();
        const auto span = take_digits(2);
        take_qualifier();
        return span;
    }

    [[nodiscard]] std::string_view rest() const { return rest_; }

    bool is_extended = false;

private:
    std::string_view rest_;
};

bool is_two_digits(std::string_view text, int most) {
    return text.size() == 2 && is_digits(text) && parse_number<int>(text) <= most;
}

bool is_zone(std::string_view text) {
    if (text.empty() || text == "Z") return true;
    return text.size() == 6 && (text[0] == '+' || text[0] == '-') && text[3] == ':' &&
           is_two_digits(text.substr(1, 2), text.ends_with("00") ? 14 : 13) &&
           is_two_digits(text.substr(4), 59);
}

/// `09:30:00.5+01:00`
DateForm form_of_time(std::string_view text) {
    if (text.size() < 8 || text[2] != ':' || text[5] != ':') return DateForm::not_a_date;
    std::size_t end = 8;
    if (text.size() > 9 && text[8] == '.' && is_digit(text[9])) {
        end = std::min(text.find_first_not_of("0123456789", 9), text.size());
    }
    if (!is_zone(text.substr(end))) return DateForm::not_a_date;
    const bool is_possible = is_two_digits(text.substr(0, 2), 23) && is_two_digits(text.substr(3, 2), 59) &&
                             is_two_digits(text.substr(6, 2), 59);
    return is_possible ? DateForm::date_time : DateForm::impossible;
}

bool is_in_calendar(const Point& point) {
    using namespace std::chrono;
    if (point.month.high < 1 || point.month.low > 12 || point.day.high < 1 || point.day.low > 31)
        return false;
    if (point.month.low != point.month.high) return true;
    constexpr year leap_year{2000};
    return year_month_day{point.year.low == point.year.high ? year{point.year.low} : leap_year,
                          month{static_cast<unsigned>(point.month.low)},
                          day{static_cast<unsigned>(std::max(point.day.low, 1))}}
        .ok();
}

/// `Y-170000002`
Point read_long_year(std::string_view digits) {
    const auto year = parse_number<int>(digits);
    if (!year || (*year > -10'000 && *year < 10'000)) return {};
    return {DateForm::edtf, {*year, *year}};
}

/// Sets the form to the last part that is there.
Point take_calendar_date(Scanner& scanner) {
    scanner.take_qualifier();
    const bool is_negative = scanner.take('-');
    const auto year = scanner.take_digits(4);
    if (!year) return {};
    scanner.take_qualifier();
    Point point{DateForm::year, is_negative ? Span{-year->high, -year->low} : *year};
    for (const auto& [span, form] :
         {std::pair{&point.month, DateForm::year_month}, {&point.day, DateForm::date}}) {
        if (!scanner.take('-')) break;
        const auto part = scanner.take_part();
        if (!part) return {};
        *span = *part;
        point.form = form;
    }
    return point;
}

Point read_point(std::string_view text) {
    if (text.starts_with('Y')) return read_long_year(text.substr(1));
    Scanner scanner{text};
    Point point = take_calendar_date(scanner);
    if (point.form == DateForm::date && !scanner.is_extended && scanner.take('T')) {
        point.form = form_of_time(scanner.rest());
    } else if (!scanner.rest().empty()) {
        return {};
    }
    if (!point.is_date()) return point;
    if (point.form == DateForm::year_month && point.month.low >= first_season &&
        point.month.high <= last_season) {
        return {DateForm::edtf, point.year};
    }
    // Systems write 0000 and 9999 where they have no year.
    if (!is_in_calendar(point) || point.year.high == 0 || point.year.low == 9999)
        return {DateForm::impossible};
    if (scanner.is_extended) point.form = DateForm::edtf;
    return point;
}

void add_years(Date& date, const Point& point) {
    constexpr int unspecified = 9999;
    if (point.year.high - point.year.low == unspecified) return;
    date.first_year = std::min(date.first_year.value_or(point.year.low), point.year.low);
    date.last_year = std::max(date.last_year.value_or(point.year.high), point.year.high);
}

/// Either end, but not both, may be open.
Date read_interval(std::string_view start, std::string_view end) {
    const auto is_open = [](std::string_view side) { return side.empty() || side == ".."; };
    if (is_open(start) && is_open(end)) return {};
    const Point first = read_point(is_open(start) ? end : start);
    const Point last = read_point(is_open(end) ? start : end);
    for (const DateForm fault : {DateForm::not_a_date, DateForm::date_time}) {
        if (first.form == fault || last.form == fault) return {};
    }
    if (!first.is_date() || !last.is_date()) return {DateForm::impossible};
    if (std::tie(first.year.low, first.month.low, first.day.low) >
        std::tie(last.year.high, last.month.high, last.day.high)) {
        return {DateForm::reversed};
    }
    Date date{DateForm::edtf};
    add_years(date, first);
    add_years(date, last);
    if (is_open(start)) date.first_year.reset();
    if (is_open(end)) date.last_year.reset();
    return date;
}

/// What is within `[1667,1670..1672]` or `{1960,1961-12}`.
Date read_set(std::string_view members) {
    if (contains(members, " ") || contains(members, ",,") || members.starts_with(',') ||
        members.ends_with(','))
        return {};
    // Catalogers put brackets around a single date that they supplied.
    if (!contains(members, ",") && !contains(members, "..")) return {};
    Date date{DateForm::edtf};
    for (const std::string_view member : split(members, ',')) {
        const std::size_t dots = member.find("..");
        Date part = read_interval(member.substr(0, dots),
                                  dots == std::string_view::npos ? member : member.substr(dots + 2));
        if (!part.is_date()) return part;
        for (const auto& year : {part.first_year, part.last_year}) {
            if (year) add_years(date, {DateForm::year, {*year, *year}});
        }
    }
    if (members.starts_with("..")) date.first_year.reset();
    if (members.ends_with("..")) date.last_year.reset();
    return date;
}

Date read_any(std::string_view text) {
    if ((text.starts_with('[') && text.ends_with(']')) || (text.starts_with('{') && text.ends_with('}'))) {
        return read_set(text.substr(1, text.size() - 2));
    }
    if (const std::size_t slash = text.find('/'); slash != std::string_view::npos) {
        return read_interval(text.substr(0, slash), text.substr(slash + 1));
    }
    const Point point = read_point(text);
    Date date{point.form};
    if (point.is_date()) add_years(date, point);
    return date;
}

}  // namespace

Date read_edtf(std::string_view text) {
    Date date = read_any(text);
    if (date.is_date()) date.text = text;
    return date;
}

}  // namespace lodpress::mapping
