#pragma once

#include <cstdint>
#include <deque>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "lodpress/base/internal/arena.hpp"
#include "lodpress/base/internal/hash_table.hpp"
#include "lodpress/entities/internal/notes.hpp"

namespace lodpress::entities {

/// All the uses of a heading that have one Heading::hash().
struct Spelling {
    Heading heading;  ///< with the highest standing, and every flag, of its uses
    std::uint64_t hash = 0;
    std::uint64_t uses = 0;
};

/// The distinct headings of a run.
class Spellings {
public:
    /// A form that a source wrote, and the spelling that it was taken for.
    struct Alias {
        std::string_view written;
        std::uint32_t spelling = 0;
    };

    void add(const Heading& heading);
    /// In an order that does not depend on that of the input. Nothing may be added after this.
    void sort();

    std::deque<Spelling> all;
    std::vector<Alias> aliases;
    Arena arena;

private:
    struct Position {
        std::uint64_t hash = 0;
        std::uint32_t spelling = 0;
    };

    HashTable<Position> positions_;
    std::unordered_set<std::uint64_t> seen_aliases_;
    std::deque<std::vector<std::uint64_t>> numbers_;
};

}  // namespace lodpress::entities
