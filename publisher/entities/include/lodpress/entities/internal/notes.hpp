#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "lodpress/base/internal/arena.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/entities/internal/comparison.hpp"

namespace lodpress::entities {

/// How a heading came to be noted. Of a node's spellings, one with a later standing is its label.
enum class Standing : std::uint8_t { ancestor, imprint, used, chosen };

/// One use of a name, subject, place or collection.
struct Heading {
    Kind kind = Kind::agent;
    std::string_view folder;    ///< of its IRI, with the final slash
    std::string_view text;      ///< in the form that `--names` prefers
    std::string_view written;   ///< as the source has it
    std::string_view ids;       ///< URIs that say which thing it is, one to a line
    std::string_view variants;  ///< as in records::Value
    Standing standing = Standing::used;
    bool is_person = false;
    bool is_body = false;
    bool is_in_thesaurus = false;
    /// Of a collection. If they lead to a record, it is that record and no node.
    std::span<const std::uint64_t> numbers;

    /// The same for all the uses that must be one node.
    [[nodiscard]] std::uint64_t hash() const {
        std::uint64_t all = hash64(text, hash64(folder));
        if (!ids.empty() || !variants.empty()) all = hash64(variants, hash64(ids, all));
        for (const std::uint64_t number : numbers) all += number;
        return all;
    }
};

/// What it means that two records have one number. It is in the lowest bits of the number's hash.
enum class Reach : std::uint8_t {
    work,    ///< they may be the same work: a DOI, a handle, an OCLC number
    item,    ///< nothing, but a link to the number is meant for one of them: an ISBN, a control number
    serial,  ///< an ISSN, which the articles in a serial carry too
    local,   ///< as `item`, and only within one source
};

inline std::uint64_t number_hash(Reach reach, std::string_view scheme, std::string_view number) {
    return (hash64(number, hash64(scheme)) & ~std::uint64_t{3}) | static_cast<std::uint64_t>(reach);
}

inline Reach reach_of(std::uint64_t number) {
    return static_cast<Reach>(number & 3U);
}

/// The number that every record has: the last part of its IRI.
inline std::uint64_t key_number(std::string_view key) {
    return number_hash(Reach::item, "key", key);
}

/// What the survey takes from one record. It owns what it refers to, and is used again and again.
struct Notes {
    enum class State : std::uint8_t { open, restricted, deleted, passed_over };

    State state = State::open;
    std::string_view key;
    std::uint32_t line = 0;
    TitleKeys title;
    std::uint64_t likeness = 0;  ///< a hash of its title, first creator and year; 0 without them
    std::vector<std::uint64_t> numbers;
    std::vector<std::uint64_t> references;  ///< the numbers that it links to
    std::vector<Heading> headings;

    // Of a record that has no id, where a publication may know it.
    std::string_view title_text;
    std::vector<std::uint64_t> value_hashes;

    void add(Heading heading);
    void clear();

    Arena arena;
    std::vector<std::vector<std::uint64_t>> heading_numbers;
};

}  // namespace lodpress::entities
