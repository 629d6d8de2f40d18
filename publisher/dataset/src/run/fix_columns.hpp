#pragma once

#include <span>

#include "run/inputs.hpp"

namespace lodpress::dataset {

/// Throws an Error, with the fix's line, if a fix names a column that none of its source's files has.
void require_fix_columns(const mapping::Fixes* fixes, std::span<const InputFile> files,
                         std::span<const vocab::Profile> profiles);

}  // namespace lodpress::dataset
