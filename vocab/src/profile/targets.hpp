#pragma once

#include "profile/terms.hpp"

namespace lodpress::vocab {

/// The columns `target` and `targetType`, which some tools add to DCTAP.
std::vector<ShapeTarget> read_targets(const Sheet& sheet, TermReader& terms);

}  // namespace lodpress::vocab
