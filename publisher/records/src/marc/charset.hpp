#pragma once

#include <string>
#include <string_view>

namespace lodpress::records::marc {

inline constexpr char escape = '\x1B';
inline constexpr char subfield_delimiter = '\x1F';

/// Appends one field's MARC-8 as UTF-8, with its subfield delimiters. Returns false if something in
/// it is not MARC-8; each such byte or escape sequence has then become U+FFFD.
bool append_marc8(std::string& out, std::string_view bytes);

/// Whether the bytes above ASCII make more sense as MARC-8 than as a Western code page.
bool resembles_marc8(std::string_view bytes);

/// Replaces `&#x20AC;`, which is how MARC-8 carries the rest of Unicode, and `&amp;` and its kin.
std::string resolve_references(std::string_view text);

}  // namespace lodpress::records::marc
