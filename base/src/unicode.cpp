#include "lodpress/base/internal/unicode.hpp"

#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress {
namespace {

// Negative for an ill-formed sequence.
UChar32 decode(std::string_view text, std::size_t& position) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data() + position);
    const auto length =
        static_cast<std::int32_t>(std::min<std::size_t>(text.size() - position, U8_MAX_LENGTH));
    std::int32_t used = 0;
    UChar32 c = 0;
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
    U8_NEXT(bytes, used, length, c);  // NOLINT
#pragma GCC diagnostic pop
    position += static_cast<std::size_t>(used);
    return c;
}

/// Decomposed, with the marks on each letter in order. ICU's own sort takes the square of their number.
std::string in_canonical_order(std::string_view text, const icu::Normalizer2& normalizer) {
    std::u32string points;
    icu::UnicodeString parts;
    for (std::size_t position = 0; position < text.size();) {
        const auto c = static_cast<UChar32>(next_code_point(text, position));
        if (normalizer.getDecomposition(c, parts) == 0) parts.setTo(c);
        for (std::int32_t i = 0; i < parts.length(); i = parts.moveIndex32(i, 1))
            points += static_cast<char32_t>(parts.char32At(i));
    }
    const auto rank = [](char32_t c) { return u_getCombiningClass(static_cast<UChar32>(c)); };
    for (auto marks = points.begin(); marks != points.end();) {
        const auto end = std::ranges::find(marks + 1, points.end(), 0, rank);
        std::ranges::stable_sort(marks, end, {}, rank);
        marks = end;
    }
    std::string ordered;
    for (const char32_t c : points) append_utf8(ordered, c);
    return ordered;
}

bool has_pile_of_marks(std::string_view text, const icu::Normalizer2& normalizer) {
    constexpr std::size_t most_marks = 200;
    std::size_t marks = 0;
    for (std::size_t position = 0; text.size() > most_marks && position < text.size();) {
        const auto c = static_cast<UChar32>(next_code_point(text, position));
        marks = c < 0x80 || normalizer.hasBoundaryBefore(c) != 0 ? 0 : marks + 1;
        if (marks > most_marks) return true;
    }
    return false;
}

std::string normalized(std::string_view text, const icu::Normalizer2* (*form)(UErrorCode&)) {
    UErrorCode status = U_ZERO_ERROR;
    std::string result;
    icu::StringByteSink<std::string> sink{&result, static_cast<std::int32_t>(text.size())};
    if (const icu::Normalizer2* normalizer = form(status)) {
        std::string ordered;
        if (has_pile_of_marks(text, *normalizer)) text = ordered = in_canonical_order(text, *normalizer);
        normalizer->normalizeUTF8(0, {text.data(), static_cast<std::int32_t>(text.size())}, sink, nullptr,
                                  status);
    }
    if (status > U_ZERO_ERROR) throw Error{std::string{"cannot normalize text: "} + u_errorName(status)};
    return result;
}

}  // namespace

std::size_t valid_ascii_length(std::string_view bytes) {
    constexpr std::uint64_t high_bits = 0x8080808080808080;
    std::size_t length = 0;
    for (std::uint64_t word = 0; length + sizeof word <= bytes.size(); length += sizeof word) {
        std::memcpy(&word, bytes.data() + length, sizeof word);
        if ((word & high_bits) != 0) break;
    }
    while (length < bytes.size() && static_cast<unsigned char>(bytes[length]) < 0x80) ++length;
    return length;
}

std::size_t valid_utf8_length(std::string_view bytes) {
    std::size_t length = valid_ascii_length(bytes);
    for (std::size_t next = length; next < bytes.size() && decode(bytes, next) >= 0; length = next) {
        next += valid_ascii_length(bytes.substr(next));
    }
    return length;
}

char32_t next_code_point(std::string_view text, std::size_t& position) {
    const UChar32 c = decode(text, position);
    return c < 0 ? U'\uFFFD' : static_cast<char32_t>(c);
}

void append_utf8(std::string& out, char32_t code_point) {
    std::array<char, U8_MAX_LENGTH> bytes{};
    char* start = bytes.data();
    std::size_t length = 0;
    U8_APPEND_UNSAFE(start, length, code_point);  // NOLINT
    out.append(start, length);
}

std::string to_nfc(std::string_view text) {
    return is_ascii(text) ? std::string{text} : normalized(text, icu::Normalizer2::getNFCInstance);
}

std::string without_accents(std::string_view text) {
    if (is_ascii(text)) return std::string{text};
    const std::string decomposed = normalized(text, icu::Normalizer2::getNFKDInstance);
    std::string plain;
    for (std::size_t position = 0; position < decomposed.size();) {
        const char32_t c = next_code_point(decomposed, position);
        if (u_charType(static_cast<UChar32>(c)) != U_NON_SPACING_MARK) append_utf8(plain, c);
    }
    return plain;
}

std::string match_key(std::string_view text) {
    std::string key;
    if (is_ascii(text)) {
        for (const char c : text) {
            if (is_letter(c) || is_digit(c)) key += to_lower(c);
        }
        return key;
    }
    const std::string plain = without_accents(text);
    for (std::size_t position = 0; position < plain.size();) {
        const auto c = static_cast<UChar32>(next_code_point(plain, position));
        if (u_isalnum(c) != 0) append_utf8(key, static_cast<char32_t>(u_foldCase(c, U_FOLD_CASE_DEFAULT)));
    }
    return key;
}

}  // namespace lodpress
