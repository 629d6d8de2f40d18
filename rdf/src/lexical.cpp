#include "lexical.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "lodpress/base/internal/scan.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/rdf/internal/name_characters.hpp"

namespace lodpress::rdf {
namespace {

/// The parts of a reference, each with its delimiter, so that an absent part differs from an empty one.
struct Parts {
    std::string_view scheme;
    std::string_view authority;
    std::string_view path;
    std::string_view query;
    std::string_view fragment;
};

Parts take_apart(std::string_view text) {
    const auto take = [&](std::size_t length) {
        const std::string_view part = text.substr(0, length);
        text.remove_prefix(part.size());
        return part;
    };
    Parts parts;
    if (const std::size_t length = scheme_length(text)) parts.scheme = take(length + 1);
    if (text.starts_with("//")) parts.authority = take(text.find_first_of("/?#", 2));
    parts.path = take(text.find_first_of("?#"));
    parts.query = take(text.find('#'));
    parts.fragment = text;
    return parts;
}

std::string without_dot_segments(std::string_view path) {
    std::string result;
    while (!path.empty()) {
        const std::string_view segment = path.substr(0, path.find('/', 1));
        path.remove_prefix(segment.size());
        if (segment == "." || segment == "..") {
            path.remove_prefix(path.empty() ? 0 : 1);
        } else if (segment == "/." || segment == "/..") {
            const std::size_t slash = result.rfind('/');
            if (segment == "/..") result.resize(slash == std::string::npos ? 0 : slash);
            if (path.empty()) result += '/';
        } else {
            result += segment;
        }
    }
    return result;
}

std::string merged_path(const Parts& base, std::string_view path) {
    if (path.starts_with('/')) return std::string{path};
    if (!base.authority.empty() && base.path.empty()) return "/" + std::string{path};
    return std::string{base.path.substr(0, base.path.rfind('/') + 1)}.append(path);
}

}  // namespace

std::size_t scheme_length(std::string_view reference) {
    if (reference.empty() || !is_letter(reference[0])) return 0;
    for (std::size_t i = 1; i < reference.size(); ++i) {
        const char c = reference[i];
        if (c == ':') return i;
        if (!is_letter(c) && !is_digit(c) && c != '+' && c != '-' && c != '.') break;
    }
    return 0;
}

bool is_iri(std::string_view text) {
    if (scheme_length(text) == 0) return false;
    const std::size_t unusual = find_byte(text, 0, [](Bytes c) { return not_in_iris(c) | (c >= 0x80); });
    if (unusual == text.size()) return true;
    return find_byte(text, unusual, not_in_iris) == text.size() && is_utf8(text);
}

// Boost.URL takes only URIs, and would not give back an IRI's own spelling.
std::string resolve(std::string_view reference, std::string_view base) {
    if (scheme_length(reference) != 0) return std::string{reference};
    const Parts from = take_apart(base);
    const Parts to = take_apart(reference);
    std::string result{from.scheme};
    if (!to.authority.empty()) {
        result.append(to.authority).append(without_dot_segments(to.path)).append(to.query);
    } else if (to.path.empty()) {
        result.append(from.authority).append(from.path).append(to.query.empty() ? from.query : to.query);
    } else {
        result.append(from.authority)
            .append(without_dot_segments(merged_path(from, to.path)))
            .append(to.query);
    }
    return result.append(to.fragment);
}

bool is_language_tag(std::string_view text) {
    bool is_first_part = true;
    char previous = '-';
    for (const char c : text) {
        if (c == '-' && previous != '-') {
            is_first_part = false;
        } else if (!is_letter(c) && (is_first_part || !is_digit(c))) {
            return false;
        }
        previous = c;
    }
    return previous != '-';
}

bool is_name_start(char32_t c) {
    if (c < 0x80) return is_letter(static_cast<char>(c)) || c == '_';
    return std::ranges::any_of(name_starts, [&](CodeRange range) { return range.has(c); });
}

bool is_name_part(char32_t c) {
    return is_name_start(c) || c == '-' || (c >= '0' && c <= '9') || c == 0xB7 ||
           (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040;
}

void append_hex_byte(std::string& out, char byte) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    out += digits[static_cast<unsigned char>(byte) / 16];
    out += digits[static_cast<unsigned char>(byte) % 16];
}

std::size_t count_characters(std::string_view text) {
    const auto is_start = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; };
    return static_cast<std::size_t>(std::ranges::count_if(text, is_start));
}

}  // namespace lodpress::rdf
