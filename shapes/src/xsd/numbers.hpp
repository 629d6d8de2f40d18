#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string_view>

namespace lodpress::shapes::xsd {

/// In the order in which XPath promotes one to another.
enum class Precision : std::uint8_t { exact, single, twofold };

/// A value of any numeric type, as views of its lexical form.
struct Number {
    Precision precision = Precision::exact;
    std::string_view text;
    bool is_negative = false;   ///< never for zero
    std::string_view whole;     ///< without leading zeros
    std::string_view fraction;  ///< without trailing zeros
};

std::optional<Number> parse_integer(std::string_view text);
std::optional<Number> parse_decimal(std::string_view text);
std::optional<Number> parse_floating(std::string_view text, Precision precision);

/// Exact for integers and decimals of any length.
std::partial_ordering compare(const Number& a, const Number& b);

}  // namespace lodpress::shapes::xsd
