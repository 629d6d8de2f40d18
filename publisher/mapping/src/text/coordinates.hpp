#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lodpress::mapping {

enum class Axis : std::uint8_t {
    north,
    east,
    west,  ///< a longitude that is west unless it says otherwise
};

/// Degrees north or east as an xsd:decimal, from `44.6`, `110.5 W` or `44°36'N`.
std::optional<std::string> read_degrees(std::string_view text, Axis axis);

}  // namespace lodpress::mapping
