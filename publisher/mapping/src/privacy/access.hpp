#pragma once

#include <span>
#include <vector>

#include "lodpress/vocab/internal/dialect.hpp"

namespace lodpress::mapping {

/// The flags that a header or path is. One that is spelt out in a table outranks those with `*`, of which
/// only the first counts.
std::vector<const vocab::Flag*> flags_named(std::span<const vocab::Dialect* const> dialects,
                                            std::string_view path);

}  // namespace lodpress::mapping
