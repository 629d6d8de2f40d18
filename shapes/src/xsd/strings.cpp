#include "xsd/strings.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::shapes::xsd {
namespace {

bool is_among(std::span<const CodeRange> ranges, char32_t code) {
    return std::ranges::any_of(ranges, [&](CodeRange range) { return range.has(code); });
}

std::vector<CodeRange> united(std::span<const CodeRange> ranges, std::vector<CodeRange> more) {
    more.insert(more.end(), ranges.begin(), ranges.end());
    std::ranges::sort(more, {}, &CodeRange::first);
    return more;
}

bool is_letter_or_digit(char c) {
    return is_letter(c) || is_digit(c);
}

}  // namespace

std::span<const CodeRange> name_start_characters() {
    static const auto ranges = united(rdf::name_starts, {{':', ':'}});
    return ranges;
}

std::span<const CodeRange> name_characters() {
    static const auto ranges = united(
        name_start_characters(), {{'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}});
    return ranges;
}

bool is_string(std::string_view text) {
    return text.find('\0') == std::string_view::npos && !contains(text, "\uFFFE") &&
           !contains(text, "\uFFFF");
}

bool is_normalized_string(std::string_view text) {
    return is_string(text) && text.find_first_of("\t\n\r") == std::string_view::npos;
}

bool is_token(std::string_view text) {
    return is_normalized_string(text) && !text.starts_with(' ') && !text.ends_with(' ') &&
           !contains(text, "  ");
}

bool is_language(std::string_view text) {
    std::size_t length = 0;
    bool is_first_part = true;
    for (const char c : text) {
        if (c == '-' && length > 0) {
            length = 0;
            is_first_part = false;
        } else if (++length > 8 || !(is_first_part ? is_letter(c) : is_letter_or_digit(c))) {
            return false;
        }
    }
    return length > 0;
}

bool is_name_token(std::string_view text) {
    for (std::size_t position = 0; position < text.size();) {
        if (!is_among(name_characters(), next_code_point(text, position))) return false;
    }
    return !text.empty();
}

bool is_name(std::string_view text) {
    std::size_t position = 0;
    return is_name_token(text) && is_among(name_start_characters(), next_code_point(text, position));
}

bool is_name_without_colon(std::string_view text) {
    return is_name(text) && !contains(text, ":");
}

bool is_hex_binary(std::string_view text) {
    return text.size() % 2 == 0 && text.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
}

bool is_base64_binary(std::string_view text) {
    if (!is_token(text)) return false;
    std::string code{text};
    std::erase(code, ' ');
    const std::size_t length = code.find_last_not_of('=') + 1;
    const std::size_t padding = code.size() - length;
    if (code.size() % 4 != 0 || padding > 2) return false;
    code.resize(length);
    if (!std::ranges::all_of(code, [](char c) { return is_letter_or_digit(c) || c == '+' || c == '/'; })) {
        return false;
    }
    // The bits that padding leaves over must be zero.
    return padding == 0 || contains(padding == 1 ? "AEIMQUYcgkosw048" : "AQgw", {&code.back(), 1});
}

}  // namespace lodpress::shapes::xsd
