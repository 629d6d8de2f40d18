#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lodpress {

/// Where escaped text is to stand.
enum class XmlPlace : std::uint8_t {
    content,   ///< between tags, where quotes need no escape
    anywhere,  ///< between tags or in an attribute
    page,      ///< anywhere in HTML, where a carriage return becomes a space
};

/// Appends text so that XML or HTML reads it as text. A character that XML cannot hold becomes a space,
/// and the result is then false.
bool append_xml(std::string& out, std::string_view text, XmlPlace place = XmlPlace::anywhere);

}  // namespace lodpress
