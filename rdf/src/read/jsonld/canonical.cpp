#include "read/jsonld/canonical.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "lodpress/base/internal/text.hpp"
#include "read/jsonld/fault.hpp"

namespace lodpress::rdf {
namespace {

/// As ECMAScript writes it.
void append_number(std::string& out, double number) {
    if (number < 0) out += '-';
    std::array<char, 32> buffer{};
    char* end =
        std::to_chars(buffer.begin(), buffer.end(), std::abs(number), std::chars_format::scientific).ptr;
    char* mark = std::find(buffer.begin(), end, 'e');
    std::string digits{buffer.begin(), mark};
    std::erase(digits, '.');
    const int exponent = std::stoi(std::string{mark + 1, end});
    if (exponent < -6 || exponent > 20) {
        out.append(buffer.begin(), mark).append(fmt::format("e{:+}", exponent));
    } else if (exponent < 0) {
        out.append("0.").append(static_cast<std::size_t>(-exponent - 1), '0').append(digits);
    } else if (const auto whole = static_cast<std::size_t>(exponent) + 1; digits.size() > whole) {
        out += digits.insert(whole, ".");
    } else {
        out.append(digits).append(whole - digits.size(), '0');
    }
}

void append_string(std::string& out, std::string_view text) {
    constexpr std::string_view escaped = "\"\\\b\f\n\r\t";
    constexpr std::string_view letters = "\"\\bfnrt";
    out += '"';
    for (const char c : text) {
        if (static_cast<unsigned char>(c) >= ' ' && c != '"' && c != '\\') {
            out += c;
        } else if (const std::size_t index = escaped.find(c); index < escaped.size()) {
            out.append(1, '\\').append(1, letters[index]);
        } else {
            out += fmt::format("\\u{:04x}", static_cast<int>(c));
        }
    }
    out += '"';
}

/// UTF-16 has U+E000 to U+FFFF, which start with 0xEE or 0xEF here, after all other characters.
bool is_before_in_utf16(const Json* a, const Json* b) {
    const auto rank = [](char c) {
        const int byte = static_cast<unsigned char>(c);
        return byte == 0xEE || byte == 0xEF ? byte + 0x100 : byte;
    };
    return std::ranges::lexicographical_compare(a->key, b->key, {}, rank, rank);
}

void append_value(std::string& out, const Json& value) {
    if (value.is_string()) return append_string(out, value.text);
    if (value.type == Json::Type::number) return append_number(out, number_at(value));
    if (!value.is_object() && !value.is_array()) {
        out += value.is_null() ? "null" : value.text;
        return;
    }
    std::vector<const Json*> children;
    children.reserve(value.children.size());
    for (const Json& child : value.children) children.push_back(&child);
    if (value.is_object()) std::ranges::stable_sort(children, is_before_in_utf16);
    out += value.is_object() ? '{' : '[';
    for (const Json* child : children) {
        if (child != children.front()) out += ',';
        if (value.is_object()) {
            append_string(out, child->key);
            out += ':';
        }
        append_value(out, *child);
    }
    out += value.is_object() ? '}' : ']';
}

}  // namespace

double number_at(const Json& value) {
    const std::optional<double> number = parse_number<double>(value.text);
    if (!number) fail_at(value, {}, "this number is out of range");
    return *number;
}

std::string canonical_double(double number) {
    const std::string text = fmt::format("{:.15E}", number);
    const std::size_t exponent = text.find('E');
    const std::size_t end = std::max(text.find_last_not_of('0', exponent - 1), text.find('.') + 1);
    return text.substr(0, end + 1) + "E" + std::to_string(std::stoi(text.substr(exponent + 1)));
}

std::string canonical_json(const Json& value) {
    std::string text;
    append_value(text, value);
    return text;
}

}  // namespace lodpress::rdf
