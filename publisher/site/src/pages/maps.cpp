#include "pages/maps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::site {
namespace {

using catalog::Point;

struct LibraryFile {
    std::string_view package;
    std::string_view file;
    std::string_view name;  ///< under assets/leaflet/
};

constexpr std::array library_files{LibraryFile{"leaflet", "dist/leaflet.js", "leaflet.js"},
                                   LibraryFile{"leaflet", "dist/leaflet.css", "leaflet.css"},
                                   LibraryFile{"leaflet", "LICENSE", "LICENSE-leaflet.txt"},
                                   LibraryFile{"world-atlas", "countries-110m.json", "countries-110m.json"},
                                   LibraryFile{"world-atlas", "countries-50m.json", "countries-50m.json"},
                                   LibraryFile{"world-atlas", "LICENSE", "LICENSE-world-atlas.txt"}};

/// The latitude and the longitude, as JSON.
std::string in_degrees(Point point) {
    return fmt::format("{},{}", point.latitude / Point::per_degree, point.longitude / Point::per_degree);
}

/// An array for each record: its path, title, date, thumbnail and points.
std::string points_as_json(const Site& site) {
    std::string json = "[";
    for (const Item* item : site.catalog.by_title()) {
        const std::vector<Point>& points = site.catalog.record_of(*item).entry->summary.points;
        if (points.empty()) continue;
        json += json.size() == 1 ? "[" : ",\n[";
        for (const std::string_view text :
             {std::string_view{item->path}, item->label, std::string_view{item->date},
              site.media().address_of(item->thumbnail)}) {
            append_json_string(json, text);
            json += ',';
        }
        for (const Point point : points) json += fmt::format("[{}],", in_degrees(point));
        json.back() = ']';
    }
    return json + "]\n";
}

}  // namespace

bool can_make_maps() {
    return npm_package("leaflet") && npm_package("world-atlas");
}

void add_map(View& view, const Site& site, std::span<const Point> points) {
    if (!site.has_map() || points.empty()) return;
    std::string json;
    for (const Point point : points)
        json += fmt::format("{}[{}]", json.empty() ? "" : ",", in_degrees(point));
    view.add("map").set("points", '[' + json + ']').set("first_point", in_degrees(points.front()));
}

void put_map(const Site& site, std::vector<std::string>& warnings) {
    const auto mapped = static_cast<std::uint64_t>(std::ranges::count_if(
        site.catalog.records(), [](const Record& record) { return !record.entry->summary.points.empty(); }));
    if (mapped == 0) return;
    if (!site.has_map()) {
        warnings.emplace_back(
            "the site has no map, because the npm packages leaflet and world-atlas are not installed");
        return;
    }
    for (const LibraryFile& each : library_files) {
        if (const auto package = npm_package(each.package))
            site.stage().put(fmt::format("assets/leaflet/{}", each.name), read_file(*package / each.file));
    }
    site.stage().put("map/points.json", points_as_json(site));
    View view;
    view.set("title", "Map").set("total", counted(mapped, "record"));
    if (const std::uint64_t rest = site.catalog.records().size() - mapped; rest > 0)
        view.set("left_out", counted(rest, "record"));
    site.put_page_unless_foreign("map", view, warnings);
}

}  // namespace lodpress::site
