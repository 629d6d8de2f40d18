#include "lodpress/vocab/internal/urls.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>
#include <utility>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::vocab {
namespace {

/// What most of a URL is made of, and needs no second look.
bool is_ordinary(char c) {
    return is_lower(c) || (c >= '-' && c <= ':');
}

bool is_excluded(char32_t c) {
    if (c >= 0x80) return c <= 0xA0 || (c >= 0xE000 && c <= 0xF8FF) || (c >= 0xFFF0 && c <= 0xFFFF);
    switch (c) {
        case '<':
        case '>':
        case '"':
        case '{':
        case '}':
        case '|':
        case '\\':
        case '^':
        case '`': return true;
        default: return c <= ' ' || c == 0x7F;
    }
}

bool has_excluded(std::string_view text) {
    for (std::size_t position = 0; position < text.size();) {
        if (is_ordinary(text[position])) {
            ++position;
        } else if (is_excluded(next_code_point(text, position))) {
            return true;
        }
    }
    return false;
}

std::size_t authority_end(std::string_view url) {
    const auto end = std::find_if(url.begin() + url_scheme_length(url), url.end(),
                                  [](char c) { return c == '/' || c == '?' || c == '#'; });
    return static_cast<std::size_t>(end - url.begin());
}

/// Nothing unless `authority` is a host, perhaps with a user and a port.
std::optional<std::string_view> host_in(std::string_view authority) {
    if (has_excluded(authority) || contains(authority, "%") || std::ranges::count(authority, '@') > 1)
        return std::nullopt;
    std::string_view host = authority.substr(authority.find('@') + 1);
    if (const std::size_t colon = host.rfind(':'); colon != std::string_view::npos && !host.ends_with(']')) {
        if (!std::ranges::all_of(host.substr(colon + 1), is_digit)) return std::nullopt;
        host = host.substr(0, colon);
    }
    const bool is_host =
        host.starts_with('[') && host.ends_with(']')
            ? contains(host, ":")
            : !host.empty() && std::ranges::none_of(host, [](char c) { return is_one_of(c, "[]:,;"); });
    return is_host ? std::optional{host} : std::nullopt;
}

/// No name ends in a number, so such a host must be four numbers up to 255, with no leading zeros.
bool is_false_address(std::string_view host) {
    const std::string_view name = host.substr(0, host.find_last_not_of('.') + 1);
    const std::string_view last = name.substr(name.rfind('.') + 1);
    if (!std::ranges::all_of(last, is_digit)) return false;
    const auto is_byte = [](std::string_view number) {
        return parse_number<std::uint8_t>(number) && (number.size() == 1 || number.front() != '0');
    };
    const std::vector<std::string_view> numbers = split(host, '.');
    return numbers.size() != 4 || std::ranges::count(host, '.') != 3 ||
           !std::ranges::all_of(numbers, is_byte);
}

bool reads_as_prose(std::string_view path) {
    constexpr std::ptrdiff_t most_spaces = 8;
    return std::ranges::count(path, ' ') > most_spaces || contains(path, ". ") || contains(path, ", ") ||
           contains(path, "; ") || contains(path, "/ ") || contains(path, " http") || path.ends_with(')');
}

bool is_escape(std::string_view text) {
    const auto is_hex = [](char c) { return std::isxdigit(static_cast<unsigned char>(c)) != 0; };
    return text.size() >= 3 && is_hex(text[1]) && is_hex(text[2]);
}

/// Nothing unless the whole of `text` has the form of a URL.
std::optional<std::string_view> host_of(std::string_view text) {
    const std::size_t start = url_scheme_length(text);
    if (start == 0 || contains(text, "\n")) return std::nullopt;
    const std::size_t end = authority_end(text);
    const std::string_view path = text.substr(end);
    if (contains(path, " ") && reads_as_prose(path)) return std::nullopt;
    return host_in(text.substr(start, end - start));
}

}  // namespace

std::size_t url_scheme_length(std::string_view text) {
    if (text.empty() || (to_lower(text.front()) != 'h' && to_lower(text.front()) != 'f')) return 0;
    static constexpr std::array<std::string_view, 3> schemes{"https://", "http://", "ftp://"};
    for (const std::string_view scheme : schemes) {
        if (equal_ignoring_case(text.substr(0, scheme.size()), scheme)) return scheme.size();
    }
    return 0;
}

bool is_url(std::string_view text) {
    const auto host = host_of(text);
    return host && !is_false_address(*host);
}

bool is_url_but_for_host(std::string_view text) {
    const auto host = host_of(text);
    return host && is_false_address(*host);
}

void append_as_iri(std::string& out, std::string_view url) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::size_t copied = 0;
    bool is_in_fragment = false;
    for (std::size_t position = authority_end(url); position < url.size();) {
        if (is_ordinary(url[position])) {
            ++position;
            continue;
        }
        const std::size_t start = position;
        const bool is_ascii_byte = static_cast<unsigned char>(url[start]) < 0x80;
        const char32_t c =
            is_ascii_byte ? static_cast<char32_t>(url[position++]) : next_code_point(url, position);
        const bool is_misplaced = c == '[' || c == ']' || (c == '%' && !is_escape(url.substr(start))) ||
                                  (c == '#' && std::exchange(is_in_fragment, true));
        if (!is_misplaced && !is_excluded(c)) continue;
        out += url.substr(copied, start - copied);
        for (const char byte : url.substr(start, position - start)) {
            const auto value = static_cast<unsigned char>(byte);
            out += {'%', digits[value >> 4U], digits[value & 15U]};
        }
        copied = position;
    }
    out += url.substr(copied);
}

bool is_absolute_iri(std::string_view text) {
    const std::size_t colon = text.find(':');
    const auto is_scheme_char = [](char c) {
        return is_letter(c) || is_digit(c) || c == '+' || c == '-' || c == '.';
    };
    return colon != std::string_view::npos && is_letter(text.front()) &&
           std::ranges::all_of(text.substr(0, colon), is_scheme_char) && !has_excluded(text);
}

}  // namespace lodpress::vocab
