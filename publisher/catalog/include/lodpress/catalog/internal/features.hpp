#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "lodpress/catalog/internal/ledger.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/catalog/internal/values.hpp"

// A record's pictures, class numbers and places on a map.
namespace lodpress::catalog {

/// Each is a URL, a path for `--media`, or empty.
struct Pictures {
    std::string_view thumbnail;
    std::string_view larger;    ///< the thumbnail, for want of another
    std::string_view original;  ///< which may be a file that no browser shows
    std::string_view alt_text;
};

Pictures pictures_in(std::span<const PublicValue> values);
/// Whether the name of a file ends as that of a picture which browsers show. SVG, which can hold scripts,
/// does not count.
bool has_picture_extension(std::string_view name);

/// Whether a value of a classification is a notation, such as QA76 or N, and not a category in words.
bool is_notation(std::string_view text);

/// The place's point, or the middle of its area.
std::optional<Point> point_of(const Resource& place);
/// Those of a record's places, each once.
std::vector<Point> points_of(const Resource& record);

}  // namespace lodpress::catalog
