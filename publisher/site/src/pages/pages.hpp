#pragma once

#include "data/dumps.hpp"
#include "site.hpp"

// Each is defined in the file of its name.
namespace lodpress::site {

/// A record's documents, or its tombstone.
void plan_records(Site& site);
/// The documents of agents, subjects, places, collections and concept schemes.
void plan_nodes(Site& site);
/// The documents of IRIs that were merged away or split.
void plan_redirects(Site& site);
/// The others that the IRI at `path` has been merged into, or that were split from it.
Items successors_of(const Site& site, const std::string& path);

/// The documents, lists and tombstones of vocabularies' resources. Throws an Error if a path is taken.
void plan_things(Site& site);

/// What the front page shows of them.
void add_vocabularies(View& view, const Site& site);

/// The lists under browse/.
void plan_browsing(Site& site);

/// Terms, vocabularies, shapes and the JSON-LD context.
void put_terms(const Site& site, const Statistics& statistics);

/// The front page and the dataset's.
void put_front(const Site& site, const Dumps& dumps);
/// `404.html`, unless the user has put their own there. It is defined with the front page.
void put_not_found(const Site& site);

}  // namespace lodpress::site
