#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lodpress/base/severity.hpp"
#include "lodpress/vocab/internal/rules.hpp"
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

/// That another field has more than `more_than` values which match `pattern`, if there is one.
struct Condition {
    std::string field;
    unsigned more_than = 0;
    std::string pattern;
};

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
    bool is_kind_stated = false;           ///< else the kind follows from the row's DCTAP columns
    bool is_mandatory = false;             ///< in itself, and not only as one of its group
    std::optional<Severity> when_missing;  ///< its own obligation, else its group's
    std::optional<Severity> when_group_missing;
    std::optional<Severity> when_repeated;
    std::string note;  ///< the definition of the field, and of a term that it mints

    std::vector<std::string> aliases;
    std::vector<std::string> sources;  ///< paths that readers give; `*` and `?` are wildcards
    std::vector<Part> parts;
    Rules rules;
    std::string group;                  ///< any field of the group meets the group's obligation
    std::vector<Condition> conditions;  ///< if there are any, it is mandatory only where one holds

    std::string shape;  ///< DCTAP's own columns
    std::string node_type;
    std::string datatype;
    std::string constraint;
    std::string constraint_type;
    std::string value_shape;
    std::optional<Severity> when_invalid = Severity::violation;

    std::uint32_t row = 0;

    /// The most specific term that the field has outside CT, else its CT term.
    [[nodiscard]] const std::string& property() const {
        if (!local.empty()) return local;
        return dcterms.empty() ? ct : dcterms;
    }
    /// The items of its valueConstraint, where that is a list.
    [[nodiscard]] std::vector<std::string> constraint_items() const;
    /// Whether its `local` and `dcterms` statements are about the catalog record.
    [[nodiscard]] bool is_about_record() const {
        return kind == ValueKind::record_date || kind == ValueKind::record_text;
    }
};

/// As a profile's table spells them.
std::string_view name_of(ValueKind kind);
std::string_view name_of(Match match);

/// The sub-elements that a field of this kind may have.
std::vector<Part> parts_of(ValueKind kind);

/// "required", "recommended" and the like, in a cataloger's words.
std::string obligation(const Field& field);
/// "Title, Subject or Date": the labels of the fields in `field`'s group.
std::string group_members(const Profile& profile, const Field& field);

/// Rows that every profile is taken to have where it has none of its own: the record's id and
/// parent, and what DSpace and Omeka mark as private.
const Profile& implicit_fields();

/// From the column `target`: what a shape applies to.
struct ShapeTarget {
    std::string shape;
    std::string_view property;  ///< such as `sh:targetClass`
    std::string term;

    friend bool operator==(const ShapeTarget&, const ShapeTarget&) = default;
};

struct Profile::Definition {
    std::string name;
    std::string title;
    std::string file;
    std::string resource_class;         ///< such as `ntl:Resource`
    std::vector<Field> fields;          ///< of the record, in the order of the table
    std::vector<Field> nested;          ///< rows of a DCTAP table's further shapes
    rdf::Prefixes prefixes;             ///< those that the table adds; an empty IRI is minted under the base
    std::vector<std::string> classes;   ///< that an rdf:type row gives the resource
    std::vector<std::string> warnings;  ///< what is suspect in the table, each with its place
    std::vector<ShapeTarget> targets;
    std::string table;
    bool has_own_class = false;  ///< else `resource_class` is lp:Resource for want of another

    /// `namespaces` with this profile's prefixes.
    [[nodiscard]] Namespaces declared_in(Namespaces namespaces) const;
};

}  // namespace lodpress::vocab
