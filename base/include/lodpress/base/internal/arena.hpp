#pragma once

#include <cstddef>
#include <string_view>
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

    std::string_view keep(std::string_view text);
    /// Forgets the strings and keeps the largest block for the next ones.
    void clear();

private:
    std::vector<std::vector<char>> blocks_;
};

}  // namespace lodpress
