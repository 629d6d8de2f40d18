#include "patterns/classes.hpp"

#include <fmt/core.h>
#include <unicode/uset.h>

#include <algorithm>
#include <array>
#include <vector>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "xsd/strings.hpp"

namespace lodpress::shapes {
namespace {

using xsd::CodeRange;

std::vector<CodeRange> complement_of(std::span<const CodeRange> ranges) {
    constexpr char32_t last_code = 0x10FFFF;
    std::vector<CodeRange> gaps;
    char32_t next = 0;
    for (const CodeRange range : ranges) {
        if (next < range.first) gaps.push_back({next, range.first - 1});
        next = range.last + 1;
    }
    if (next <= last_code) gaps.push_back({next, last_code});
    return gaps;
}

std::string members_of(std::span<const CodeRange> ranges, bool is_complement) {
    if (is_complement) return members_of(complement_of(ranges), false);
    // PCRE2 refuses a range that begins or ends at a surrogate.
    const auto is_surrogate = [](char32_t code) { return code >= 0xD800 && code <= 0xDFFF; };
    std::string members;
    for (auto [first, last] : ranges) {
        if (is_surrogate(first)) first = 0xE000;
        if (is_surrogate(last)) last = 0xD7FF;
        members += first <= last ? pcre_character(first) + "-" + pcre_character(last) : "\\p{Cs}";
    }
    return members;
}

std::optional<CodeRange> block_named(std::string_view name) {
    const std::u16string wide(name.begin(), name.end());
    const icu::LocalUSetPointer block{uset_openEmpty()};
    UErrorCode status = U_ZERO_ERROR;
    uset_applyPropertyAlias(block.getAlias(), u"Block", -1, wide.c_str(), -1, &status);
    if (U_FAILURE(status) != 0 || uset_getItemCount(block.getAlias()) != 1) return std::nullopt;
    UChar32 first = 0;
    UChar32 last = 0;
    uset_getItem(block.getAlias(), 0, &first, &last, nullptr, 0, &status);
    return CodeRange{static_cast<char32_t>(first), static_cast<char32_t>(last)};
}

bool is_category(std::string_view name) {
    static const auto categories = split(
        "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co "
        "Cn",
        ' ');
    return std::ranges::find(categories, name) != categories.end();
}

}  // namespace

std::string pcre_character(char32_t code) {
    return fmt::format("\\x{{{:x}}}", static_cast<std::uint32_t>(code));
}

std::optional<std::string> escape_members(char letter) {
    static constexpr auto spaces = std::to_array<CodeRange>({{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}});
    const bool is_complement = is_upper(letter);
    switch (to_lower(letter)) {
        case 's': return members_of(spaces, is_complement);
        case 'i': return members_of(xsd::name_start_characters(), is_complement);
        case 'c': return members_of(xsd::name_characters(), is_complement);
        case 'd': return property_members("Nd", is_complement);
        case 'w': return is_complement ? R"(\p{P}\p{Z}\p{C})" : R"(\p{L}\p{M}\p{N}\p{S})";
        default: return std::nullopt;
    }
}

std::string property_members(std::string_view name, bool is_complement) {
    if (is_category(name)) return fmt::format("\\{}{{{}}}", is_complement ? 'P' : 'p', name);
    const auto block = name.starts_with("Is") ? block_named(name.substr(2)) : std::nullopt;
    if (!block) throw Error{fmt::format("\"{}\" is not a Unicode category or block", excerpt(name))};
    return members_of({&*block, 1}, is_complement);
}

}  // namespace lodpress::shapes
