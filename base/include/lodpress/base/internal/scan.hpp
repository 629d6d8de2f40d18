#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace lodpress {

/// Sixteen bytes, which GCC and Clang compare at once.
using Bytes = unsigned char __attribute__((vector_size(16)));

/// The position of the first byte from `from` on that `test` marks, or the size of `text`.
template <typename Test>
std::size_t find_byte(std::string_view text, std::size_t from, Test test) {
    constexpr std::size_t width = sizeof(Bytes);
    while (from < text.size()) {
        Bytes block{};
        std::size_t start = from;
        if (text.size() - from >= width) {
            std::memcpy(&block, text.data() + from, width);
        } else if (text.size() >= width) {
            // Looking at some bytes twice is quicker than a copy of unknown length.
            start = text.size() - width;
            std::memcpy(&block, text.data() + start, width);
        } else {
            std::memcpy(&block, text.data() + from, text.size() - from);
        }
        constexpr Bytes lanes{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
        const auto marks = test(block) & (lanes >= static_cast<unsigned char>(from - start));
        const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(marks);
        if ((halves[0] | halves[1]) != 0) {
            const std::uint64_t half = halves[0] != 0 ? halves[0] : halves[1];
            const int bit =
                std::endian::native == std::endian::little ? std::countr_zero(half) : std::countl_zero(half);
            const std::size_t found = start + (halves[0] != 0 ? 0 : 8) + static_cast<std::size_t>(bit / 8);
            return found < text.size() ? found : text.size();
        }
        from = start + width;
    }
    return text.size();
}

/// Marks what no IRI may contain.
inline constexpr auto not_in_iris = [](Bytes c) {
    return (c <= ' ') | (c == '<') | (c == '>') | (c == '"') | (c == '\\') | (c == '^') | (c == '`') |
           ((c >= '{') & (c <= '}'));
};

}  // namespace lodpress
