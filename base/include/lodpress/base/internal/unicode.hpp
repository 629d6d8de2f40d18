#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace lodpress {

constexpr bool is_control(char32_t c) {
    return c < 0x20 || (c >= 0x7F && c < 0xA0);
}

/// The length of the longest start of `bytes` that is ASCII.
std::size_t valid_ascii_length(std::string_view bytes);
/// The length of the longest start of `bytes` that is well-formed UTF-8.
std::size_t valid_utf8_length(std::string_view bytes);
inline bool is_utf8(std::string_view bytes) {
    return valid_utf8_length(bytes) == bytes.size();
}
/// The code point at `position`, which moves past it. An ill-formed byte gives U+FFFD.
char32_t next_code_point(std::string_view text, std::size_t& position);
void append_utf8(std::string& out, char32_t code_point);

std::string to_nfc(std::string_view text);
/// NFKD without non-spacing marks.
std::string without_accents(std::string_view text);
/// What is left of a name when case, accents, spacing and punctuation are ignored.
std::string match_key(std::string_view text);

}  // namespace lodpress
