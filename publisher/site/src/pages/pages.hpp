#pragma once

#include "data/dumps.hpp"
#include "site.hpp"

// Each is defined in the file of its name.
namespace lodpress::site {

/// A record's documents, or its tombstone. Returns a hash of all that the records' pages show.
std::uint64_t plan_records(Site& site);
/// The documents of agents, subjects, places, collections and concept schemes.
void plan_nodes(Site& site);
/// The lists under browse/.
void plan_browsing(Site& site);

/// Terms, vocabularies, shapes and the JSON-LD context.
void put_terms(const Site& site, const Statistics& statistics);

/// The front page and the dataset's.
void put_front(const Site& site, const Dumps& dumps, bool has_search);

}  // namespace lodpress::site
