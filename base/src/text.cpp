#include "lodpress/base/internal/text.hpp"

#include <algorithm>

#include "lodpress/base/internal/unicode.hpp"

namespace lodpress {
namespace {

bool is_ascii_byte(char c) {
    return static_cast<unsigned char>(c) < 0x80;
}

// Unicode's White_Space beyond ASCII, and the invisible marks that come with pasted text.
bool is_wide_space(char32_t c) {
    return c == 0x85 || c == 0xA0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200B) || c == 0x2028 ||
           c == 0x2029 || c == 0x202F || c == 0x205F || c == 0x3000 || c == 0xFEFF;
}

std::size_t leading_space(std::string_view text) {
    if (is_ascii_byte(text.front())) return is_space(text.front()) ? 1 : 0;
    std::size_t length = 0;
    return is_wide_space(next_code_point(text, length)) ? length : 0;
}

std::size_t trailing_space(std::string_view text) {
    if (is_ascii_byte(text.back())) return is_space(text.back()) ? 1 : 0;
    for (std::size_t length = 2; length <= 3 && length <= text.size(); ++length) {
        if (leading_space(text.substr(text.size() - length)) == length) return length;
    }
    return 0;
}

}  // namespace

bool is_ascii(std::string_view text) {
    return valid_ascii_length(text) == text.size();
}

bool is_digits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, is_digit);
}

std::string to_lower(std::string_view text) {
    std::string lowered{text};
    for (char& c : lowered) c = to_lower(c);
    return lowered;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
    return std::ranges::equal(a, b, [](char x, char y) { return to_lower(x) == to_lower(y); });
}

std::string_view trim_slowly(std::string_view text) {
    for (std::size_t space = 0; !text.empty() && (space = leading_space(text)) != 0;)
        text.remove_prefix(space);
    for (std::size_t space = 0; !text.empty() && (space = trailing_space(text)) != 0;)
        text.remove_suffix(space);
    return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find(separator), text.size());
        if (const auto piece = trim(text.substr(0, end)); !piece.empty()) pieces.push_back(piece);
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return pieces;
}

std::string join(std::span<const std::string> pieces, std::string_view separator) {
    std::string joined;
    for (const std::string& piece : pieces) {
        if (&piece != pieces.data()) joined += separator;
        joined += piece;
    }
    return joined;
}

std::string excerpt(std::string_view text, std::size_t length) {
    std::string shown;
    std::size_t position = 0;
    for (std::size_t count = 0; position < text.size() && count < length; ++count) {
        const char32_t c = next_code_point(text, position);
        append_utf8(shown, is_control(c) ? U' ' : c);
    }
    if (position < text.size()) shown += "…";
    return shown;
}

std::string with_commas(std::uint64_t count) {
    std::string digits = std::to_string(count);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
    return digits;
}

std::string counted(std::uint64_t count, std::string_view noun, std::string_view plural) {
    std::string text = with_commas(count) + ' ';
    if (count == 1) return text.append(noun);
    return plural.empty() ? text.append(noun).append("s") : text.append(plural);
}

void append_json_string(std::string& out, std::string_view text) {
    constexpr std::string_view digits = "0123456789abcdef";
    out += '"';
    std::size_t start = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto c = static_cast<unsigned char>(text[i]);
        if (c >= ' ' && c != '"' && c != '\\') continue;
        out.append(text, start, i - start) += '\\';
        start = i + 1;
        switch (c) {
            case '"':
            case '\\': out += text[i]; break;
            case '\n': out += 'n'; break;
            case '\r': out += 'r'; break;
            case '\t': out += 't'; break;
            default: (out.append("u00") += digits[c >> 4U]) += digits[c & 15U];
        }
    }
    out.append(text, start) += '"';
}

}  // namespace lodpress
