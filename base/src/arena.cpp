#include "lodpress/base/internal/arena.hpp"

#include <algorithm>

namespace lodpress {

std::string_view Arena::keep(std::string_view text) {
    if (text.empty()) return {};
    if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < text.size()) {
        constexpr std::size_t first_block = 4096;
        const std::size_t next = blocks_.empty() ? first_block : 2 * blocks_.back().capacity();
        blocks_.emplace_back().reserve(std::max(next, text.size()));
    }
    std::vector<char>& block = blocks_.back();
    const std::size_t start = block.size();
    // Not insert(): `text` may lie in this very block.
    block.resize(start + text.size());
    text.copy(block.data() + start, text.size());
    return {block.data() + start, text.size()};
}

void Arena::clear() {
    if (blocks_.empty()) return;
    blocks_.erase(blocks_.begin(), blocks_.end() - 1);
    blocks_.back().clear();
}

}  // namespace lodpress
