#pragma once

#include <string>
#include <vector>

#include "lodpress/base/internal/table.hpp"

namespace lodpress::vocab {

/// The rows of vocab/data/identity/NAME.csv, below its header.
std::vector<TableRow> identity_table(const std::string& name);

}  // namespace lodpress::vocab
