#pragma once

#include <string>
#include <vector>

#include "site.hpp"

namespace lodpress::site {

/// The queries of queries/ that have an answer in this catalog, with their `{{blanks}}` filled from it. There
/// is at least one, and each starts with a comment that names it.
std::vector<std::string> example_queries_for(const Site& site);

}  // namespace lodpress::site
