#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string_view>

#include "lodpress/search/internal/index.hpp"

// What a record is found by.
namespace lodpress::search {

/// How much a word says of a record, by where it stands.
enum class Weight : std::uint8_t {
    note,
    repeated_note,
    heading,
    name,
    long_title,
    title,
    short_title,
    exact,  ///< a whole identifier, or a title of a word or two
};

enum class Facet : std::uint8_t { year, type, language, collection, subject, name, place };
inline constexpr std::array<std::string_view, 7> facet_names{"year",    "type", "language", "collection",
                                                             "subject", "name", "place"};

struct TermSink {
    std::function<void(std::string_view word, Weight weight)> add_word;
    std::function<void(Facet facet, std::string_view label)> add_facet;
};

/// Gives the words and facets of the record or thing with that number, some of them more than once. Safe on
/// many threads.
void read_terms(const Sources& sources, std::size_t number, const TermSink& sink);

/// A hash of all that read_terms() gives for it.
std::uint64_t signature_of(const catalog::Thing& thing);

}  // namespace lodpress::search
