#include "text/cleaning.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "text/mojibake.hpp"

namespace lodpress::mapping {
namespace {

// Without an early exit, the compiler checks many bytes at a time.
bool is_printable_ascii(std::string_view text) {
    unsigned char others = 0;
    for (const char c : text)
        others |= static_cast<unsigned char>(static_cast<unsigned char>(c - ' ') > '~' - ' ');
    return others == 0;
}

/// Whether it is printable ASCII with nothing that could start markup, as most values are.
bool is_plain(std::string_view text) {
    unsigned char others = 0;
    for (const char c : text) {
        others |= static_cast<unsigned char>(static_cast<unsigned char>(c - ' ') > '~' - ' ');
        others |= static_cast<unsigned char>(is_one_of(c, "&<"));
    }
    return others == 0;
}

bool is_line_break(char32_t c) {
    return c == '\n' || c == '\r' || c == '\v' || c == '\f' || c == 0x85 || c == 0x2028 || c == 0x2029;
}

bool is_wide_space(char32_t c) {
    return c == 0xA0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F ||
           c == 0x3000;
}

// What follows ESC in text that was copied from a terminal, such as `[32m`.
std::size_t colour_code_length(std::string_view text) {
    const std::size_t end = text.find_first_not_of("0123456789;", 1);
    return text.starts_with('[') && end != std::string_view::npos && text[end] == 'm' ? end + 1 : 0;
}

bool is_single_spaced(std::string_view text) {
    unsigned char faults = 0;
    for (std::size_t i = 1; i < text.size(); ++i) {
        const auto c = static_cast<unsigned char>(text[i]);
        faults |= static_cast<unsigned char>(
            static_cast<unsigned>(c < ' ') | static_cast<unsigned>(c > '~') |
            (static_cast<unsigned>(c == ' ') & static_cast<unsigned>(text[i - 1] == ' ')));
    }
    return faults == 0;
}

bool may_have_markup(std::string_view text) {
    const std::size_t ampersand = text.find('&');
    return contains(text, "<") ||
           (ampersand != std::string_view::npos && contains(text.substr(ampersand), ";"));
}

CleanText with_plain_characters(std::string_view text, Arena& arena) {
    Damage damage = Damage::none;
    std::string plain;
    plain.reserve(text.size());
    for (std::size_t position = 0; position < text.size();) {
        if (const char c = text[position]; c >= ' ' && c <= '~') {
            plain += text[position++];
            continue;
        }
        char32_t c = next_code_point(text, position);
        if (c == 0xFEFF || (c == '\r' && text.substr(position).starts_with('\n'))) continue;
        if (c == 0x1B) position += colour_code_length(text.substr(position));
        if (is_line_break(c)) {
            c = '\n';
        } else if (c == 0xA0 || c == 0x202F || c == 0x2007) {
            c = ' ';
        } else if (c >= 0xFFFD && c <= 0xFFFF) {
            c = 0xFFFD;
            damage = Damage::lost_character;
        } else if (is_control(c) && c != '\t') {
            // One of the upper range is legal everywhere, and is often half of a letter that can be restored.
            if (c < 0x80) c = ' ';
            damage = c == ' ' ? Damage::control_character : Damage::lost_character;
        }
        append_utf8(plain, c);
    }
    return {arena.keep(to_nfc(trim(plain))), damage};
}

}  // namespace

CleanText cleaned(std::string_view text, Arena& arena, Markup markup) {
    if (is_plain(text)) return {trim(text)};
    if (markup != Markup::kept && may_have_markup(text)) text = arena.keep(without_markup(text, markup));
    if (is_printable_ascii(text)) return {trim(text)};
    CleanText clean = with_plain_characters(text, arena);
    if (clean.damage == Damage::none && is_encoded_twice(text)) clean.damage = Damage::encoded_twice;
    return clean;
}

std::string_view on_one_line(std::string_view text, Arena& arena) {
    if (is_single_spaced(text)) return text;
    std::string line;
    for (std::size_t position = 0; position < text.size();) {
        const char32_t c = next_code_point(text, position);
        if (c > ' ' && !is_wide_space(c)) {
            append_utf8(line, c);
        } else if (!line.ends_with(' ')) {
            line += ' ';
        }
    }
    return arena.keep(line);
}

std::string language_tag(std::string_view text) {
    std::string spelt = to_lower(trim(text));
    std::ranges::replace(spelt, '_', '-');
    std::string tag;
    for (const std::string_view piece : split(spelt, '-')) {
        const bool fits =
            tag.empty() ? piece.size() >= 2 && piece.size() <= 3 && std::ranges::all_of(piece, is_lower)
                        : piece.size() <= 8 &&
                              std::ranges::all_of(piece, [](char c) { return is_lower(c) || is_digit(c); });
        if (!fits) return {};
        // By custom a region is in capitals, and a script begins with one.
        std::size_t capitals = 0;
        if (!tag.empty() && piece.size() == 2) capitals = 2;
        if (!tag.empty() && piece.size() == 4) capitals = 1;
        if (!tag.empty()) tag += '-';
        for (std::size_t i = 0; i < piece.size(); ++i) {
            tag += i < capitals && is_lower(piece[i]) ? static_cast<char>(piece[i] - 'a' + 'A') : piece[i];
        }
    }
    return tag;
}

}  // namespace lodpress::mapping
