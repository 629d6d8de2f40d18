#include "lodpress/base/internal/hash.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <array>

namespace lodpress {

std::uint64_t hash64(std::string_view bytes, std::uint64_t seed) {
    return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

void append_hex(std::string& out, std::uint64_t value) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::array<char, 16> text{};
    for (std::size_t i = text.size(); i-- > 0; value >>= 4U) text[i] = digits[value & 15U];
    out.append(text.data(), text.size());
}

}  // namespace lodpress
