#include "dates/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::mapping {
namespace {

using Tokens = std::span<const DateToken>;

constexpr int no_such_month = 13;

/// One end of a range, or a date by itself. What is missing may be at the range's other end.
struct Point {
    std::string year;
    std::optional<int> month;
    std::optional<int> day;
    std::optional<int> lone_number;
    bool is_uncertain = false;
    bool is_approximate = false;
};

struct Pattern {
    std::string_view kinds;
    /// For each token but the separators: year, month, day; z for a short year; 1 and 2 for the day
    /// and month in either order; # for a number that a range's other end explains.
    std::string_view roles;
};

constexpr std::array<Pattern, 28> patterns{{
    {"Y", "y"},       {"Y-n", "ym"},    {"n-Y", "my"},   {"Y-n-n", "ymd"}, {"Ynn", "ymd"}, {"n-n-Y", "12y"},
    {"n-n-n", "12z"}, {"MY", "my"},     {"M-Y", "my"},   {"YM", "ym"},     {"Y-M", "ym"},  {"MnY", "mdy"},
    {"M-n-Y", "mdy"}, {"nMY", "dmy"},   {"n-MY", "dmy"}, {"n-M-Y", "dmy"}, {"YMn", "ymd"}, {"Y-M-n", "ymd"},
    {"nMn", "dmz"},   {"n-M-n", "dmz"}, {"Mnn", "mdz"},  {"M-n-n", "mdz"}, {"M-n", "mz"},  {"M", "m"},
    {"Mn", "md"},     {"nM", "dm"},     {"n", "#"},      {"nY", "#y"},
}};

/// Whether `2004-05` and its like are a year and a month, and not two years.
bool is_year_and_month(const DateToken& year, const DateToken& separator, const DateToken& number) {
    const bool is_next_year = (year.value + 1) % 100 == number.value && number.text.size() == 2;
    if (separator.text == ".") return number.text.size() == 2 || number.value == 0;
    if (separator.text == "_" || (is_next_year && (separator.text == "/" || number.value == 0))) return false;
    // A thirteenth month is likelier a slip than the year 13.
    return number.value <= no_such_month || number.value <= year.value % 100;
}

/// Whether a year and a month may as well be two years, as museums write `c. 1805-10` and `1826-7`.
bool may_be_years(const DateToken& year, const DateToken& separator, const DateToken& number,
                  bool is_approximate) {
    if (separator.text != "-") return false;
    if (number.text.size() != 1) return is_approximate && number.value > year.value % 100;
    // Programs write `2004-6` for a month.
    constexpr int first_computed_year = 1970;
    return number.value > year.value % 10 && (is_approximate || year.value < first_computed_year);
}

bool has_one_separator(Tokens tokens) {
    std::string_view first;
    return std::ranges::all_of(tokens, [&](const DateToken& token) {
        if (token.kind != TokenKind::separator) return true;
        if (first.empty()) first = token.text;
        return token.text == first;
    });
}

std::string edtf_of(const Point& point) {
    std::string text = point.year;
    // NPS writes 00 for a month or day that is not known.
    const bool has_day = point.day.value_or(0) != 0;
    if (point.month.value_or(0) != 0 || has_day) text += fmt::format("-{:02}", point.month.value_or(0));
    if (has_day) text += fmt::format("-{:02}", point.day.value_or(0));
    if (point.is_uncertain) return text + (point.is_approximate ? "%" : "?");
    return point.is_approximate ? text + "~" : text;
}

/// The end of `1914-18` and `1999–02`.
std::string abbreviated_year(const std::string& start, int last_digits) {
    const int first = parse_number<int>(start).value_or(0);
    const int year = first - first % 100 + last_digits;
    constexpr int longest_span = 20;
    return fmt::format("{:04}", year < first && year + 100 - first <= longest_span ? year + 100 : year);
}

/// Fills each end of a range from the other, as in `6-8 March 1906` and `1906 April 30 - May 5`.
bool complete(Point& start, Point& end) {
    const bool is_bare_end = end.lone_number && end.year.empty();
    if (start.lone_number && start.year.empty() && end.day) {
        start.day = start.lone_number;
        start.month = end.month;
    } else if (end.lone_number && start.day) {
        end.day = end.lone_number;
        end.month = start.month;
    } else if (is_bare_end && start.month) {
        end.month = std::min(*end.lone_number, no_such_month);
    } else if (is_bare_end && is_digits(start.year)) {
        end.year = abbreviated_year(start.year, *end.lone_number);
    } else if (start.lone_number || end.lone_number) {
        return false;
    }
    if (start.year.empty() && end.month) start.year = end.year;
    if (end.year.empty() && start.month) end.year = start.year;
    return !start.year.empty() && !end.year.empty();
}

class Speller {
public:
    Speller(DateOrder order, int latest_year) : order_{order}, latest_year_{latest_year} {}

    std::optional<Respelled> run(Tokens tokens) {
        if (tokens.empty() || !read_whole(tokens)) return std::nullopt;
        return std::move(result_);
    }

private:
    bool read_whole(Tokens tokens) {
        const TokenKind first = tokens.front().kind;
        if (first == TokenKind::before) return read_single(tokens.subspan(1), "../", "");
        if (first == TokenKind::after) return read_single(tokens.subspan(1), "", "/..");
        if (first == TokenKind::from) return read_range(tokens.subspan(1), true);
        return read_single(tokens, "", "") || read_range(tokens, false);
    }

    bool read_single(Tokens tokens, const char* prefix, const char* suffix) {
        result_ = {};
        const auto point = read_point(tokens);
        if (!point || point->year.empty() || point->lone_number) return false;
        result_.text = prefix + edtf_of(*point) + suffix;
        return true;
    }

    bool read_range(Tokens tokens, bool is_announced) {
        for (std::size_t middle = 1; middle < tokens.size(); ++middle) {
            const DateToken& join = tokens[middle];
            const bool is_join = join.kind == TokenKind::until
                                     ? is_announced || join.text != "and"
                                     : join.kind == TokenKind::separator && join.text != ".";
            if (is_join && read_ends(tokens.first(middle), join, tokens.subspan(middle + 1))) return true;
        }
        return false;
    }

    bool read_ends(Tokens left, const DateToken& join, Tokens right) {
        if (right.empty() || (right.size() == 1 && right.front().kind == TokenKind::open_end)) {
            return read_single(left, "", "/..");
        }
        result_ = {};
        auto start = read_point(left);
        auto end = read_point(right);
        if (!start || !end) return false;
        // `2004/05` may be May or two years.
        const bool may_be_month =
            !start->month && join.text == "/" && end->lone_number >= 1 && end->lone_number <= 12;
        const bool has_one_digit = !start->month && is_digits(start->year) && end->lone_number &&
                                   end->year.empty() && right.front().text.size() == 1;
        if (has_one_digit && join.text == "-" && !start->is_approximate) return false;
        if (has_one_digit) *end->lone_number += parse_number<int>(start->year).value_or(0) % 100 / 10 * 10;
        if (may_be_month || !complete(*start, *end)) return false;
        // The "ca." before a range is about all of it.
        end->is_approximate = end->is_approximate || left.front().kind == TokenKind::approximate;
        result_.text = edtf_of(*start) + "/" + edtf_of(*end);
        return true;
    }

    std::optional<Point> read_point(Tokens tokens) {
        Point point;
        std::string kinds;
        std::vector<DateToken> parts;
        for (const DateToken& token : tokens) {
            if (token.kind == TokenKind::uncertain) {
                point.is_uncertain = true;
            } else if (token.kind == TokenKind::approximate) {
                point.is_approximate = true;
            } else {
                kinds += static_cast<char>(token.kind);
                parts.push_back(token);
            }
        }
        const auto* pattern = std::ranges::find(patterns, kinds, &Pattern::kinds);
        if (pattern == patterns.end() || !has_one_separator(parts)) return std::nullopt;
        if (kinds == "Y-n" && !is_year_and_month(parts[0], parts[1], parts[2])) return std::nullopt;
        if (kinds == "Y-n" && may_be_years(parts[0], parts[1], parts[2], point.is_approximate))
            return std::nullopt;
        // Were `6/00/2004` taken as unknown parts, it would settle the order of its column.
        if (kinds.starts_with("n-") &&
            (parts[0].value == 0 || (kinds.starts_with("n-n") && parts[2].value == 0))) {
            return std::nullopt;
        }

        std::erase_if(parts, [](const DateToken& token) { return token.kind == TokenKind::separator; });
        const std::string_view roles = kinds == "n-n-n" && parts[0].value > 31 ? "zmd" : pattern->roles;
        for (std::size_t index = 0; index < roles.size(); ++index) {
            if (!assign(point, roles[index], parts[index])) return std::nullopt;
        }
        return point;
    }

    bool assign(Point& point, char role, const DateToken& token) {
        if (role == '1' || role == '2') {
            result_.needed_order = true;
            role = (role == '1') == (order_ == DateOrder::mdy) ? 'm' : 'd';
        }
        switch (role) {
            case 'y': point.year = token.text; break;
            case 'm':
                // Only a name can be a season, so a number such as 21 must stay impossible.
                point.month =
                    token.kind == TokenKind::number ? std::min(token.value, no_such_month) : token.value;
                break;
            case 'd': point.day = token.value; break;
            case '#': point.lone_number = token.value; break;
            default:
                result_.needed_century = true;
                point.year =
                    fmt::format("{:04}", latest_year_ - ((latest_year_ - token.value) % 100 + 100) % 100);
                return token.text.size() == 2;
        }
        return true;
    }

    DateOrder order_;
    int latest_year_;
    Respelled result_;
};

}  // namespace

std::optional<Respelled> respell(std::span<const DateToken> tokens, DateOrder order, int latest_year) {
    return Speller{order, latest_year}.run(tokens);
}

}  // namespace lodpress::mapping
