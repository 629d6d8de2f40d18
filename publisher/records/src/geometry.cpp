#include "geometry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::records {
namespace {

constexpr std::string_view number_characters = "0123456789.";

/// Degrees, minutes and seconds, which 034 runs together as `dddmmss`.
std::vector<std::string_view> numbers_in(std::string_view text) {
    std::vector<std::string_view> numbers;
    for (std::size_t start = 0;
         (start = text.find_first_of("0123456789", start)) != std::string_view::npos;) {
        numbers.push_back(text.substr(start, text.find_first_not_of(number_characters, start) - start));
        start += numbers.back().size();
    }
    if (numbers.size() != 1) return numbers;
    const std::string_view all = numbers.front();
    const std::size_t digits = std::min(all.find('.'), all.size());
    if (digits == 7) return {all.substr(0, 3), all.substr(3, 2), all.substr(5)};
    if (digits == 5) return {all.substr(0, 3), all.substr(3)};
    return numbers;
}

/// `sides` is "EW" or "NS".
std::optional<double> degrees_in(std::string_view text, std::string_view sides) {
    const auto is_other_letter = [sides](char c) { return is_letter(c) && !contains(sides, {&c, 1}); };
    const std::vector<std::string_view> numbers = numbers_in(text);
    if (numbers.empty() || numbers.size() > 3 || std::ranges::any_of(text, is_other_letter))
        return std::nullopt;
    double degrees = 0;
    double unit = 1;
    for (const std::string_view number : numbers) {
        const auto value = parse_number<double>(number);
        if (!value || (unit < 1 && *value >= 60)) return std::nullopt;
        degrees += *value * unit;
        unit /= 60;
    }
    if (degrees > (sides == "NS" ? 90 : 180)) return std::nullopt;
    return contains(text, sides.substr(1)) || trim(text).starts_with('-') ? -degrees : degrees;
}

std::string decimal(double degrees) {
    std::string text = fmt::format("{:.6f}", degrees);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text == "-0" ? "0" : text;
}

std::string ring(double west, double east, double north, double south) {
    return fmt::format("(({0} {3}, {1} {3}, {1} {2}, {0} {2}, {0} {3}))", decimal(west), decimal(east),
                       decimal(north), decimal(south));
}

/// The two ends of `W 79°--W 75°`, which are the same if there is one.
std::pair<std::string_view, std::string_view> ends_of(std::string_view text) {
    const std::size_t second = text.find_first_of("NSEW", text.find_first_of("0123456789"));
    const bool is_range = second != std::string_view::npos &&
                          text.find_first_of("0123456789", second) != std::string_view::npos;
    return is_range ? std::pair{text.substr(0, second), text.substr(second)} : std::pair{text, text};
}

}  // namespace

std::optional<Area> area_within(std::string_view west, std::string_view east, std::string_view north,
                                std::string_view south) {
    const auto w = degrees_in(west, "EW");
    const auto e = degrees_in(east, "EW");
    const auto n = degrees_in(north, "NS");
    const auto s = degrees_in(south, "NS");
    if (!w || !e || !n || !s || *n < *s) return std::nullopt;
    if (*w == *e && *n == *s)
        return Area{fmt::format("POINT({} {})", decimal(*w), decimal(*n)), decimal(*n) + ", " + decimal(*w)};
    // Limits on one side of Greenwich that are the wrong way round are a slip, not a box around the globe.
    if (*w > *e && (*w < 0 || *e > 0)) return std::nullopt;
    Area area{.words = fmt::format("{}, {} to {}, {}", decimal(*s), decimal(*w), decimal(*n), decimal(*e))};
    area.wkt = *w <= *e ? "POLYGON" + ring(*w, *e, *n, *s)
                        : fmt::format("MULTIPOLYGON({}, {})", ring(*w, 180, *n, *s), ring(-180, *e, *n, *s));
    return area;
}

std::optional<Area> area_around(std::span<const std::pair<std::string_view, std::string_view>> corners) {
    std::vector<std::string> points;
    Area area;
    for (const auto& [longitude, latitude] : corners) {
        const auto east = degrees_in(longitude, "EW");
        const auto north = degrees_in(latitude, "NS");
        if (!east || !north) return std::nullopt;
        points.push_back(decimal(*east) + " " + decimal(*north));
        if (area.words.empty())
            area.words = fmt::format("Area with a corner at {}, {}", decimal(*north), decimal(*east));
    }
    if (!points.empty() && points.front() != points.back()) points.push_back(points.front());
    area.wkt = "POLYGON((" + join(points, ", ") + "))";
    return points.size() < 4 ? std::nullopt : std::optional{area};
}

std::optional<Area> area_in(std::string_view text) {
    text = trim(text);
    while (text.ends_with('.') || text.ends_with(')')) text.remove_suffix(1);
    if (text.starts_with('(')) text.remove_prefix(1);
    if (const auto halves = split(text, '/'); halves.size() == 2) {
        const auto [west, east] = ends_of(halves[0]);
        const auto [north, south] = ends_of(halves[1]);
        return contains(text, "N") || contains(text, "S") ? area_within(west, east, north, south)
                                                          : std::nullopt;
    }
    const auto pair = split(text, ',');
    return pair.size() == 2 ? area_within(pair[1], pair[1], pair[0], pair[0]) : std::nullopt;
}

}  // namespace lodpress::records
