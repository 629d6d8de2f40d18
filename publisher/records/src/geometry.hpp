#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

// Coordinates as catalogs write them.
namespace lodpress::records {

struct Area {
    std::string wkt;    ///< a point or a polygon, with the longitude first
    std::string words;  ///< the same for people to read, in decimal degrees
};

/// From four limits as MARC 034 codes them: `W0793000`, `W079.5`, `-79.5` and the like.
std::optional<Area> area_within(std::string_view west, std::string_view east, std::string_view north,
                                std::string_view south);

/// A polygon, from the longitude and latitude of each corner.
std::optional<Area> area_around(std::span<const std::pair<std::string_view, std::string_view>> corners);

/// From a statement such as `(W 79°30ʹ--W 75°/N 40°--N 38°)`, or a latitude and longitude such as
/// `35.96, -83.92`.
std::optional<Area> area_in(std::string_view text);

}  // namespace lodpress::records
