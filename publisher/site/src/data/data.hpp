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

/// Indexes the records' pages, which must be written, unless `records`, their hash, is as it was.
/// False if there is no index; `result` is told why, and how long it took.
bool put_search(const Site& site, std::uint64_t records, Result& result);

}  // namespace lodpress::site
