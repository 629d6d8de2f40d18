#pragma once

#include <cstdint>

namespace lodpress {

/// SHACL's three severities, gravest first.
enum class Severity : std::uint8_t { violation, warning, info };

}  // namespace lodpress
