#pragma once

#include <string>

#include "data/dumps.hpp"

// The files that are for programs. Each is defined in the file of its name.
namespace lodpress::site {

/// DCAT and VoID: `dataset.ttl`, `dataset.jsonld` and `.well-known/void`.
void put_description(const Site& site, const Dumps& dumps);
/// `sitemap.xml`, its parts, and `robots.txt`.
void put_sitemaps(const Site& site);
/// `changes.atom`
void put_feed(const Site& site);

/// The index and `search.html`, if the site has search. `result` is told how long it took.
void put_search(const Site& site, Result& result);

}  // namespace lodpress::site
