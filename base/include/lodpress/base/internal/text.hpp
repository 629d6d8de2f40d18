#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Small operations on UTF-8 text that need no Unicode tables.
namespace lodpress {

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}
constexpr bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}
constexpr bool is_letter(char c) {
    return is_upper(c) || is_lower(c);
}
constexpr bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}
constexpr char to_lower(char c) {
    return is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
}

bool is_ascii(std::string_view text);
bool is_digits(std::string_view text);
std::string to_lower(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);
inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// For a few characters, which the compiler then compares in place.
constexpr bool is_one_of(char c, std::string_view some) {
    bool is_found = false;
    for (const char each : some) is_found |= c == each;
    return is_found;
}

/// The part of trim() that few texts need.
std::string_view trim_slowly(std::string_view text);
/// Without white space at either end, Unicode's included.
inline std::string_view trim(std::string_view text) {
    const auto is_visible_ascii = [](char c) { return c > ' ' && c <= '~'; };
    const bool is_trim = text.empty() || (is_visible_ascii(text.front()) && is_visible_ascii(text.back()));
    return is_trim ? text : trim_slowly(text);
}
/// The trimmed pieces that are not empty.
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(std::span<const std::string> pieces, std::string_view separator);
/// At most `length` characters on one line, to quote in a message.
std::string excerpt(std::string_view text, std::size_t length = 60);
/// "1,204".
std::string with_commas(std::uint64_t count);
/// "1 record", "1,204 records".
std::string counted(std::uint64_t count, std::string_view noun, std::string_view plural = {});

/// The number, if that is all that `text` is.
template <typename Number>
std::optional<Number> parse_number(std::string_view text) {
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
    return value;
}

/// Appends a JSON string, with its quotes.
void append_json_string(std::string& out, std::string_view text);

/// Up to `most` of the candidates that `word` may be a slip for, nearest first.
std::vector<std::string> nearest(std::string_view word, std::span<const std::string> candidates,
                                 std::size_t most = 3);
/// ` Did you mean "x"?`, or nothing.
std::string did_you_mean(std::string_view word, std::span<const std::string> candidates);

}  // namespace lodpress
