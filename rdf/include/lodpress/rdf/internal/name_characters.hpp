#pragma once

#include <array>

namespace lodpress::rdf {

struct CodeRange {
    char32_t first;
    char32_t last;

    [[nodiscard]] constexpr bool has(char32_t code) const { return first <= code && code <= last; }
};

/// What may begin a name in Turtle and, with the colon, in XML.
inline constexpr auto name_starts = std::to_array<CodeRange>({
    {'a', 'z'},
    {'A', 'Z'},
    {'_', '_'},
    {0xC0, 0xD6},
    {0xD8, 0xF6},
    {0xF8, 0x2FF},
    {0x370, 0x37D},
    {0x37F, 0x1FFF},
    {0x200C, 0x200D},
    {0x2070, 0x218F},
    {0x2C00, 0x2FEF},
    {0x3001, 0xD7FF},
    {0xF900, 0xFDCF},
    {0xFDF0, 0xFFFD},
    {0x10000, 0xEFFFF},
});

}  // namespace lodpress::rdf
