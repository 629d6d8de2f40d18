#pragma once

#include <span>

#include "site.hpp"

namespace lodpress::site {

/// Whether Leaflet and the outline of the world are installed.
bool can_make_maps();
/// Adds `map` to a view for map-figure.html, if the site has maps and there are points.
void add_map(View& view, const Site& site, std::span<const catalog::Point> points);
/// `map.html`, its points, and the libraries.
void put_map(const Site& site, std::vector<std::string>& warnings);

}  // namespace lodpress::site
