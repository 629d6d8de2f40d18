#pragma once

#include <array>
#include <cstdint>

#include "files.hpp"
#include "plurals.hpp"
#include "terms.hpp"

namespace lodpress::search {

struct Tables {
    struct OfFacet {
        std::uint64_t values = 0;
        std::uint64_t file_size = 0;
    };

    std::size_t shards = 0;
    std::array<OfFacet, facet_names.size()> facets;
};

/// Words of these lengths, in characters, are offered for misspelt ones.
inline constexpr std::size_t shortest_suggestion = 3;
inline constexpr std::size_t longest_suggestion = 20;

/// Puts the tables of words and facets, and the lists of words to suggest. It patches the tables of the
/// standing site where they are whole, and so reads only the records that have changed.
Tables put_tables(const Sources& sources, const PluralRules& plurals, const stage::Stage& stage,
                  IndexFiles& files);

}  // namespace lodpress::search
