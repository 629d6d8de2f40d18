#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lodpress/vocab/profile.hpp"

namespace lodpress::vocab {

/// What a field's values are, which settles how they are split and what they become.
enum class ValueKind : std::uint8_t {
    text,   ///< short text, several to a cell
    prose,  ///< split only at `||`
    link_or_text,
    related,
    record_id,
    identifier,
    url,
    person,
    organization,
    meeting,
    agent,
    concept_,
    date,
    period,
    language,
    type,
    media_type,
    place,
    latitude,   ///< of the place at the same position, or of an unnamed one
    longitude,  ///< likewise
    duration,
    image_file,
    record_date,
    record_text,
    link,   ///< an IRI
    typed,  ///< a literal of the row's valueDataType
};

enum class Match : std::uint8_t { exact, narrow, broad };
enum class Level : std::uint8_t { none, info, warning, violation };

/// One row of a profile. Terms are CURIEs or IRIs, and empty where the row has none.
struct Field {
    std::string label;
    std::string local;    ///< the term in the `local` layer
    std::string dcterms;  ///< in the `dcterms` layer
    std::string ct;       ///< in the `ct` layer
    Match match = Match::exact;
    ValueKind kind = ValueKind::text;
    std::string scheme;
    bool is_private = false;
    Level when_missing = Level::none;
    Level when_repeated = Level::none;
    std::string note;  ///< the definition of the field, and of a term that it mints

    std::vector<std::string> aliases;
    std::vector<std::string> sources;  ///< paths that readers give; `*` and `?` are wildcards
    std::vector<std::string> parts;    ///< sub-elements, such as Role
    std::vector<std::string> rules;    ///< named rules, such as `check-digit`
    std::string group;                 ///< any field of the group meets the obligation
    std::string condition;             ///< the obligation holds only then

    std::string shape;  ///< DCTAP's own columns
    std::string node_type;
    std::string datatype;
    std::string constraint;
    std::string constraint_type;
    std::string value_shape;
    Level when_invalid = Level::violation;

    std::uint32_t row = 0;

    /// The most specific term that the field has outside CT, else its CT term.
    [[nodiscard]] const std::string& property() const {
        if (!local.empty()) return local;
        return dcterms.empty() ? ct : dcterms;
    }
    [[nodiscard]] bool has_rule(std::string_view name) const;
};

struct Profile::Definition {
    std::string name;
    std::string title;
    std::string file;
    std::string resource_class;  ///< such as `ntl:Resource`
    std::vector<Field> fields;   ///< of the record, in the order of the table
    std::vector<Field> nested;   ///< rows of a DCTAP table's further shapes
    rdf::Prefixes prefixes;      ///< those that the table adds; an empty IRI is minted under the base
};

}  // namespace lodpress::vocab
