#include "xsd/numbers.hpp"

#include <algorithm>
#include <clocale>
#include <cstdlib>
#include <string>
#include <tuple>

#include "xsd/cursor.hpp"

namespace lodpress::shapes::xsd {
namespace {

std::optional<Number> take_decimal(Cursor& cursor) {
    const bool has_minus = cursor.take_minus_or_plus();
    const std::string_view whole = cursor.take_digits();
    const std::string_view fraction = cursor.take(".") ? cursor.take_digits() : std::string_view{};
    if (whole.empty() && fraction.empty()) return std::nullopt;

    Number number;
    number.whole = whole.substr(std::min(whole.find_first_not_of('0'), whole.size()));
    number.fraction = without_trailing_zeros(fraction);
    number.is_negative = has_minus && !(number.whole.empty() && number.fraction.empty());
    return number;
}

bool is_scientific(std::string_view text) {
    Cursor cursor{text};
    if (!take_decimal(cursor)) return false;
    if (cursor.take("e") || cursor.take("E")) {
        cursor.take_minus_or_plus();
        if (cursor.take_digits().empty()) return false;
    }
    return cursor.at_end();
}

// std::from_chars refuses what is out of range, where XSD rounds to zero or infinity as strtod does.
double promote(const Number& number, Precision target) {
    static auto* const c_locale = newlocale(LC_NUMERIC_MASK, "C", nullptr);
    const std::string text{number.text};
    const Precision precision = number.precision == Precision::exact ? target : number.precision;
    return precision == Precision::single ? strtof_l(text.c_str(), nullptr, c_locale)
                                          : strtod_l(text.c_str(), nullptr, c_locale);
}

auto magnitude(const Number& number) {
    return std::tuple{number.whole.size(), number.whole, number.fraction};
}

}  // namespace

std::optional<Number> parse_decimal(std::string_view text) {
    Cursor cursor{text};
    auto number = take_decimal(cursor);
    if (!number || !cursor.at_end()) return std::nullopt;
    number->text = text;
    return number;
}

std::optional<Number> parse_integer(std::string_view text) {
    return contains(text, ".") ? std::nullopt : parse_decimal(text);
}

std::optional<Number> parse_floating(std::string_view text, Precision precision) {
    const bool is_special = text == "INF" || text == "+INF" || text == "-INF" || text == "NaN";
    if (!is_special && !is_scientific(text)) return std::nullopt;
    return Number{.precision = precision, .text = text};
}

std::partial_ordering compare(const Number& a, const Number& b) {
    const Precision common = std::max(a.precision, b.precision);
    if (common != Precision::exact) return promote(a, common) <=> promote(b, common);
    if (a.is_negative != b.is_negative) return b.is_negative <=> a.is_negative;
    return a.is_negative ? magnitude(b) <=> magnitude(a) : magnitude(a) <=> magnitude(b);
}

}  // namespace lodpress::shapes::xsd
