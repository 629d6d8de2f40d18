#pragma once

#include "lodpress/base/internal/templates.hpp"
#include "lodpress/dataset/internal/account.hpp"

namespace lodpress::report {

/// Adds a run's figures: its sources, records, fields, unmapped values and CT coverage.
void show_account(View& view, const dataset::Account& account);

}  // namespace lodpress::report
