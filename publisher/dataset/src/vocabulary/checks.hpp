#pragma once

#include "vocabulary/statements.hpp"

namespace lodpress::dataset {

/// Throws an Error if no subject is under the base, or one of those can have no place in a site.
void require_addresses(const Statements& statements, const std::string& base);

/// SKOS's integrity conditions, cycles, and links to concepts that do not exist.
std::vector<ResourceFinding> check_skos(const Statements& statements, const RunOptions& options);

}  // namespace lodpress::dataset
