#include "text/mojibake.hpp"

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::mapping {
namespace {

constexpr std::u32string_view upper_range = U"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

// The byte that Windows-1252 has for the character at `position`; 0 if it has none.
unsigned take_byte(std::string_view text, std::size_t& position) {
    if (position == text.size()) return 0;
    const char32_t c = next_code_point(text, position);
    if (c < 0x100) return c;
    const std::size_t place = upper_range.find(c);
    return place == std::u32string_view::npos ? 0 : 0x80 + static_cast<unsigned>(place);
}

// The UTF-8 character that the characters at `position` spell, if they do; `position` then moves on.
std::string take_sequence(std::string_view text, std::size_t& position) {
    std::size_t end = position;
    const unsigned lead = take_byte(text, end);
    if (lead < 0xC2) return {};
    std::string bytes(1, static_cast<char>(lead));
    for (const unsigned least : {0xC2U, 0xE0U, 0xF0U}) {
        if (lead >= least) bytes += static_cast<char>(take_byte(text, end));
    }
    if (!is_utf8(bytes)) return {};
    position = end;
    return bytes;
}

// `IRMÃ”`, `groß“` and `café »` spell characters too, and are sound.
bool is_telling(std::string_view bytes, char before) {
    const auto lead = static_cast<unsigned char>(bytes[0]);
    if (lead == 0xC2 || lead == 0xE2) return true;
    return lead <= 0xC5 &&
           !(is_upper(before) && contains("\x85\x92\x94\x96\x97\xA0\xAE\xBB", bytes.substr(1)));
}

}  // namespace

char32_t from_windows_1252(unsigned char byte) {
    return byte >= 0x80 && byte < 0xA0 ? upper_range[byte - 0x80U] : byte;
}

bool is_encoded_twice(std::string_view text) {
    std::size_t last_end = std::string_view::npos;
    // Each character from U+00C0 to U+00FF begins with this byte.
    for (std::size_t at = 0; (at = text.find('\xC3', at)) != std::string_view::npos;) {
        const std::size_t start = at;
        const std::string bytes = take_sequence(text, at);
        if (bytes.empty()) {
            ++at;
            continue;
        }
        if (start == last_end || is_telling(bytes, start == 0 ? ' ' : text[start - 1])) return true;
        last_end = at;
    }
    return false;
}

std::string decoded_once_more(std::string_view text) {
    std::string meant;
    for (std::size_t at = 0; at < text.size();) {
        const std::string bytes = take_sequence(text, at);
        if (bytes.empty()) append_utf8(meant, next_code_point(text, at));
        meant += bytes;
    }
    return meant;
}

}  // namespace lodpress::mapping
