#include "lodpress/base/internal/arena.hpp"

#include <algorithm>

namespace lodpress {

void Arena::add_block(std::size_t least) {
    constexpr std::size_t first_block = 4096;
    // A block is filled with zeros, so all of it counts as memory in use.
    constexpr std::size_t largest_block = std::size_t{1} << 20U;
    const std::size_t usual =
        blocks_.empty() ? first_block : std::min(2 * blocks_.back().size(), largest_block);
    blocks_.emplace_back(std::max(usual, least));
    used_ = 0;
}

std::string_view Arena::keep_joined(std::initializer_list<std::string_view> pieces) {
    std::size_t size = 0;
    for (const std::string_view piece : pieces) size += piece.size();
    if (size == 0) return {};
    char* const start = take(size);
    char* end = start;
    for (const std::string_view piece : pieces) end += piece.copy(end, piece.size());
    return {start, size};
}

void Arena::clear() {
    if (blocks_.empty()) return;
    blocks_.erase(blocks_.begin(), blocks_.end() - 1);
    used_ = 0;
}

}  // namespace lodpress
