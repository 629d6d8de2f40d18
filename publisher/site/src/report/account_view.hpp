#pragma once

#include "lodpress/dataset/internal/account.hpp"
#include "lodpress/site/internal/templates.hpp"

namespace lodpress::site {

/// Adds a run's figures: its sources, records, fields, unmapped values and CT coverage.
void show_account(View& view, const dataset::Account& account);

}  // namespace lodpress::site
