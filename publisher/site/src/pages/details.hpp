#pragma once

#include <span>

#include "pages/layout.hpp"
#include "pages/values.hpp"
#include "site.hpp"

namespace lodpress::site {

/// Adds what a record says to the view for record.html: its names, summary and rows, each value once.
void add_details(View& view, const Site& site, const Record& record, const catalog::Graphs::OfRecord& graphs,
                 const Heading& heading, std::span<const RowRule> layout);

}  // namespace lodpress::site
