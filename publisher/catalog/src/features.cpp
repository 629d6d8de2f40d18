#include "lodpress/catalog/internal/features.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::catalog {
namespace {

constexpr double half_turn = 180;

/// `ct-identifier:object` also holds the files themselves. A URL often has no extension to go by.
bool may_be_picture(std::string_view text) {
    static constexpr std::array<std::string_view, 21> other_kinds{
        ".pdf", ".sid", ".djvu", ".djv", ".tif", ".tiff", ".jp2", ".mp3",  ".mp4", ".wav", ".mov",
        ".zip", ".htm", ".html", ".xml", ".txt", ".csv",  ".doc", ".docx", ".ogg", ".webm"};
    const std::string path = to_lower(text.substr(0, text.find_first_of("?#")));
    if (!path.starts_with("http://") && !path.starts_with("https://"))
        return !contains(text, ":") && !text.starts_with("//") && has_picture_extension(text);
    return std::ranges::none_of(text, [](unsigned char c) { return c <= ' '; }) &&
           std::ranges::none_of(other_kinds, [&](auto extension) { return path.ends_with(extension); });
}

/// From 0 for a thumbnail to 3 for an original, by what its column or element is called.
int size_of(const PublicValue& value) {
    const auto by_name = [](std::string_view text) {
        const std::string name = to_lower(text);
        const auto has = [&](std::string_view word) { return contains(name, word); };
        if (has(" or ")) return 2;
        if (has("thumb") || has("preview")) return 0;
        if (has("small") || has("display")) return 1;
        return has("object_location") || has("raw") || has("shownby") || has("master") || has("file") ||
                       has("digital object")
                   ? 3
                   : 2;
    };
    const int size = by_name(value.path);
    return size == 2 ? by_name(value.field->label) : size;
}

bool is_alt_text(const PublicValue& value) {
    return equal_ignoring_case(value.field->label, "Alt text") || value.path.ends_with("alt_text");
}

/// The middle of the box around all the pairs in a WKT text.
std::optional<Point> middle_of(std::string_view wkt) {
    std::vector<double> longitudes;
    std::vector<double> latitudes;
    for (const std::string_view corner : split(wkt.substr(std::min(wkt.find('('), wkt.size())), ',')) {
        const std::size_t start = std::min(corner.find_first_of("-.0123456789"), corner.size());
        const std::vector<std::string_view> pair = split(corner.substr(start, corner.find(')') - start), ' ');
        if (pair.size() < 2) return std::nullopt;
        longitudes.push_back(parse_number<double>(pair[0]).value_or(NAN));
        latitudes.push_back(parse_number<double>(pair[1]).value_or(NAN));
    }
    if (longitudes.empty()) return std::nullopt;
    // An area that is cut at the 180th meridian touches it from both sides.
    const auto [west, east] = std::ranges::minmax(longitudes);
    if (west == -half_turn && east == half_turn) {
        for (double& longitude : longitudes) longitude += longitude < 0 ? 2 * half_turn : 0;
        if (std::ranges::min(longitudes) == std::ranges::max(longitudes)) longitudes = {0};
    }
    const auto middle = [](const std::vector<double>& all) {
        return (std::ranges::min(all) + std::ranges::max(all)) / 2;
    };
    return Point::at(middle(latitudes), std::remainder(middle(longitudes), 2 * half_turn));
}

}  // namespace

std::optional<Point> Point::at(double latitude, double longitude) {
    const bool is_on_earth = std::abs(latitude) <= half_turn / 2 && std::abs(longitude) <= half_turn;
    if (!is_on_earth) return std::nullopt;
    return Point{static_cast<std::int32_t>(std::lround(latitude * per_degree)),
                 static_cast<std::int32_t>(std::lround(longitude * per_degree))};
}

bool has_picture_extension(std::string_view name) {
    static constexpr std::array<std::string_view, 6> extensions{".jpg", ".jpeg", ".png",
                                                                ".gif", ".webp", ".avif"};
    const std::string lower = to_lower(name);
    return std::ranges::any_of(extensions, [&](auto extension) { return lower.ends_with(extension); });
}

Pictures pictures_in(std::span<const PublicValue> values) {
    Pictures pictures;
    std::array<std::string_view, 4> by_size;
    for (const PublicValue& value : values) {
        if (pictures.alt_text.empty() && is_alt_text(value)) pictures.alt_text = value.text;
        if (value.field->ct != "ct-identifier:object" || value.field->kind == vocab::ValueKind::image_file)
            continue;
        const auto size = static_cast<std::size_t>(size_of(value));
        const bool is_picture = may_be_picture(value.text);
        if ((size == 3 || (!is_picture && contains(value.text, "://"))) && pictures.original.empty())
            pictures.original = value.text;
        if (by_size.at(size).empty() && is_picture) by_size.at(size) = value.text;
    }
    const auto first_of = [&](std::initializer_list<std::size_t> sizes) {
        for (const std::size_t size : sizes) {
            if (!by_size.at(size).empty()) return by_size.at(size);
        }
        return std::string_view{};
    };
    pictures.thumbnail = first_of({0, 1, 2, 3});
    pictures.larger = first_of({1, 2, 3, 0});
    return pictures;
}

bool is_notation(std::string_view text) {
    constexpr std::size_t most_letters = 3;
    return std::ranges::any_of(text, is_digit) ||
           (text.size() <= most_letters && std::ranges::all_of(text, is_upper));
}

std::optional<Point> point_of(const Resource& place) {
    const auto latitude = place.value("geo:lat"_iri);
    const auto longitude = place.value("geo:long"_iri);
    if (latitude && longitude) {
        const auto number = [](std::string_view text) {
            return parse_number<double>(text.substr(text.starts_with('+') ? 1 : 0)).value_or(NAN);
        };
        return Point::at(number(latitude->text()), number(longitude->text()));
    }
    const auto wkt = place.value("geosparql:asWKT"_iri);
    return wkt ? middle_of(wkt->text()) : std::nullopt;
}

std::vector<Point> points_of(const Resource& record) {
    std::vector<Point> points;
    std::vector<Resource> places = record.values("dcterms:spatial"_iri);
    places.push_back(record);
    for (const Resource& place : places) {
        const auto point = point_of(place);
        if (point && std::ranges::find(points, *point) == points.end()) points.push_back(*point);
    }
    return points;
}

}  // namespace lodpress::catalog
