#pragma once

#include "catalog/catalog.hpp"
#include "lodpress/site/internal/templates.hpp"

namespace lodpress::site {

/// Adds `chart`, the records by year, to the view for index.html, unless no record has a year.
void add_chart(View& view, const Catalog& catalog);

}  // namespace lodpress::site
