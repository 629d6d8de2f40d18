#pragma once

#include <string>

#include "lodpress/catalog/internal/resource.hpp"
#include "pages/values.hpp"
#include "site.hpp"

// JSON-LD for search engines, safe to put in a script element.
namespace lodpress::site {

std::string schema_org_record(const Site& site, const Record& record, const Resource& resource,
                              const Heading& heading);
std::string schema_org_dataset(const Site& site);

}  // namespace lodpress::site
