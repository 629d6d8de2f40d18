#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lodpress::mapping {

/// What becomes of HTML in a value.
enum class Markup : std::uint8_t {
    words,    ///< only its words stay
    prose,    ///< and a link's address follows its words, in brackets
    anchors,  ///< and a link stays, as `<a href="URL">words</a>`
    kept,
};

/// Without HTML's tags, and with its character references decoded. Angle brackets around anything that
/// is no HTML element, as in `<1950->` or `<Untitled>`, are text.
std::string without_markup(std::string_view text, Markup markup);

}  // namespace lodpress::mapping
