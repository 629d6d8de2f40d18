#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/vocab/internal/rules.hpp"

// What is known of systems' exports: the tables in vocab/data/dialects/, which docs/dialects.md explains.
namespace lodpress::vocab {

/// Headers or values, whatever their case, accents and punctuation. In one, `*` stands for any whole words.
class Phrases {
public:
    void add(std::string_view phrase);
    [[nodiscard]] bool spells_out(std::string_view text) const;
    [[nodiscard]] bool match(std::string_view text) const;

private:
    std::vector<std::string> keys_;
    std::vector<std::string> patterns_;
};

/// A column or path that says who may see a record.
struct Flag {
    enum class Kind : std::uint8_t { public_if, hidden_if, hidden_until, hidden_from };

    Kind kind = Kind::public_if;
    Phrases names;
    Phrases values;
    std::string beside;  ///< a path that the record must have too
    std::string system;  ///< empty if it is no one system's
};

struct HeaderPrefix {
    std::string text;
    std::string vocabulary;  ///< `dcterms:`, `ct:` or empty
    bool has_typed_values = false;
};

/// What stands before the number of a record.
struct IdLead {
    std::string text;
    bool marks_identifier = false;  ///< an identifier that begins so outranks the id column
};

/// A row of a table that says something of one header.
struct HeaderRule {
    std::string header;
    std::string value;
    std::string beside;
};

struct Dialect {
    using Pairs = std::vector<std::pair<std::string, std::string>>;

    std::string name;
    std::string title;
    std::string profile;
    std::vector<std::vector<std::string>>
        markers;  ///< a sheet must have all the headers of one; as match keys
    std::vector<HeaderPrefix> prefixes;
    std::vector<HeaderRule> headers, suggestions, technical, tokens, replacements, merges, moves, patterns;
    std::string depth;              ///< the header under which a row has its depth in an outline
    std::string comment;            ///< what the first cell of a row that is no record begins with
    std::vector<std::string> keys;  ///< headers that would serve as `--id-column`
    Pairs separators;               ///< a header (empty for all), and a separator
    std::vector<IdLead> id_leads;
    Phrases private_names;
    Phrases approximate_names;
    Phrases approximate_values;
    Phrases remarks;
    Phrases reserved_words;
    Phrases example_words;
    Phrases embargo_words;
    std::vector<Flag> flags;

    /// The number in an id of this system.
    [[nodiscard]] std::optional<std::string_view> number_in(std::string_view id) const;
};

const std::vector<Dialect>& dialects();
/// Those that the headers show, and then those that have no markers and so always hold.
std::vector<const Dialect*> dialects_for(std::span<const std::string> headers);
/// The number in an id of any system; else the id.
std::string_view plain_id(std::string_view id);

/// The built-in profiles that a sheet may have, the plainest first.
const std::vector<std::string>& sheet_profiles();
/// The property that states a part by itself; empty if it has none.
std::string_view property_of(Part part);

struct KnownScheme {
    std::string folder;
    std::string title;
    std::string term;  ///< empty unless it is a term of ours
};
const std::vector<KnownScheme>& known_schemes();

}  // namespace lodpress::vocab
