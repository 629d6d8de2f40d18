#pragma once

#include <string>
#include <utility>
#include <vector>

#include "lodpress/base/internal/templates.hpp"

namespace lodpress::site {

/// The view for the template `query.html`: the example queries.
View query_page_view();

/// What that page needs beside the assets, each with its path under the site: Oxigraph for the browser.
/// Where that is not installed there is nothing, and the page works only with `/sparql`.
std::vector<std::pair<std::string, std::string>> query_page_files();

}  // namespace lodpress::site
