#pragma once

#include <cstddef>
#include <initializer_list>
#include <string_view>
#include <utility>
#include <vector>

namespace lodpress {

/// Storage for many strings that go at once. Views into it survive a move of the arena.
class Arena {
public:
    Arena() = default;
    Arena(Arena&&) = default;
    Arena& operator=(Arena&&) = default;
    Arena(const Arena&) = delete;
    Arena& operator=(const Arena&) = delete;
    ~Arena() = default;

    std::string_view keep(std::string_view text) {
        if (text.empty()) return {};
        char* const start = take(text.size());
        text.copy(start, text.size());
        return {start, text.size()};
    }
    std::string_view keep_joined(std::initializer_list<std::string_view> pieces);
    /// Forgets the strings and keeps the last block for the next ones.
    void clear();

private:
    char* take(std::size_t size) {
        if (blocks_.empty() || blocks_.back().size() - used_ < size) add_block(size);
        return blocks_.back().data() + std::exchange(used_, used_ + size);
    }
    void add_block(std::size_t least);

    std::vector<std::vector<char>> blocks_;
    std::size_t used_ = 0;  ///< of the last block
};

}  // namespace lodpress
