#include "text/coordinates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::mapping {
namespace {

// Takes a sign or a compass letter from either end: true if the degrees are south or west.
std::optional<bool> take_direction(std::string_view& text, Axis axis) {
    const std::string_view letters = axis == Axis::north ? "ns" : "ew";
    for (const std::string_view minus : {"-", "−"}) {
        if (!text.starts_with(minus)) continue;
        text.remove_prefix(minus.size());
        return true;
    }
    if (text.starts_with('+')) text.remove_prefix(1);
    for (const char letter : letters) {
        if (text.empty() || (to_lower(text.front()) != letter && to_lower(text.back()) != letter)) continue;
        text = trim(to_lower(text.front()) == letter ? text.substr(1) : text.substr(0, text.size() - 1));
        return letter == letters.back();
    }
    return std::nullopt;
}

// Degrees, and perhaps minutes and seconds, with a comma as a decimal point too.
std::vector<std::string> numbers_in(std::string_view text) {
    std::string spaced{text};
    for (const std::string_view mark : {"°", "º", "'", "\"", "′", "″", ":"}) {
        for (std::size_t i = 0; (i = spaced.find(mark, i)) != std::string::npos;)
            spaced.replace(i, mark.size(), " ");
    }
    std::ranges::replace(spaced, ',', '.');
    const auto numbers = split(spaced, ' ');
    return {numbers.begin(), numbers.end()};
}

}  // namespace

std::optional<std::string> read_degrees(std::string_view text, Axis axis) {
    const bool is_negative = take_direction(text, axis).value_or(axis == Axis::west);
    const std::vector<std::string> numbers = numbers_in(text);
    if (numbers.empty() || numbers.size() > 3) return std::nullopt;

    double degrees = 0;
    double unit = 1;
    for (const std::string& number : numbers) {
        const auto value = parse_number<double>(number);
        const bool is_plain = number.find_first_not_of("0123456789.") == std::string::npos;
        if (!value || !is_plain || (unit < 1 && *value >= 60)) return std::nullopt;
        degrees += *value * unit;
        unit /= 60;
    }
    if (degrees > (axis == Axis::north ? 90 : 180)) return std::nullopt;
    const std::string& first = numbers.front();
    const bool is_as_written = numbers.size() == 1 && is_digit(first.front()) && is_digit(first.back());
    return (is_negative && degrees != 0 ? "-" : "") +
           (is_as_written ? first : fmt::format("{:.6f}", degrees));
}

}  // namespace lodpress::mapping
