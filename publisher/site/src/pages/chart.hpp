#pragma once

#include "lodpress/base/internal/templates.hpp"
#include "lodpress/catalog/internal/catalog.hpp"

namespace lodpress::site {

/// Adds `chart`, the records by year, to the view for index.html, unless no record has a year.
void add_chart(View& view, const catalog::Catalog& catalog);

}  // namespace lodpress::site
