#pragma once

#include <span>

#include "pages/values.hpp"
#include "site.hpp"

namespace lodpress::site {

/// Adds `citation`, and the `meta_tags` that Zotero and Google Scholar read, to the view for record.html.
void add_citation(View& view, const Record& record, const Resource& resource, const Heading& heading,
                  std::span<const catalog::PublicValue> values);

}  // namespace lodpress::site
