#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lodpress {

/// XXH3-64. IRIs and ledgers hold these values, so the function can never change.
std::uint64_t hash64(std::string_view bytes, std::uint64_t seed = 0);
/// Appends sixteen lower-case hex digits.
void append_hex(std::string& out, std::uint64_t value);

/// Lets unordered containers keyed by std::string be searched by std::string_view.
struct TextHash {
    using is_transparent = void;
    std::size_t operator()(std::string_view text) const { return hash64(text); }
};

}  // namespace lodpress
