#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "lodpress/vocab/internal/field.hpp"

namespace lodpress::mapping {

using vocab::Part;

/// A sub-element, which a column of its own gave.
struct PublicPart {
    Part part = Part::role;
    std::string_view path;  ///< empty for a `--default`
    std::string_view text;
};

/// What a value is to a list of records. A record has at most one of each but `other`.
enum class Use : std::uint8_t { other, title, subtitle, main_date };

/// One value of a record that the public may see: cleaned and split, and otherwise as the source has it.
struct PublicValue {
    const vocab::Field* field = nullptr;  ///< of the profile, or of vocab::implicit_fields()
    std::string_view path;                ///< the header or path; empty for a `--default`
    std::string_view text;                ///< may be empty where there are parts
    std::span<const PublicPart> parts;
    std::string_view language;  ///< a well-formed tag, from the value or its header
    // As in records::Value.
    std::string_view scheme, roles, affiliation, authority, same_as;
    /// The rdf::Triple::origin of the statements that it caused; never 0.
    std::uint32_t origin = 0;
    /// The paths of other values that those statements may hold: its parts, or a place's coordinates.
    /// The statements are private once any of these is.
    std::vector<std::string_view> other_paths;
    bool is_cell = false;  ///< it comes from a sheet

    std::uint32_t nonfiling = 0;  ///< as in records::Value; the ledger keeps only that of the title

    // These need SourceMapper::describe().
    Use use = Use::other;
    std::string_view date;  ///< in ISO 8601 or EDTF; empty if it is no date

    // As in records::Value.
    std::string_view variants, numbers, designation, geometry;
    bool is_added = false;  ///< by a fix, so the record's original lacks it
};

/// Whether what follows `=` in a `--column` is `private`.
bool is_private_word(std::string_view field);
/// Whether `--column NAME=private` hides the values with this header or path, which are in `field` (null
/// for none). Outside a sheet, many spellings of a path do, and so does the field's label.
bool private_option_covers(std::string_view name, std::string_view path, const vocab::Field* field,
                           bool is_cell);
/// Whether `name` is a MARC tag, with or without a subfield.
bool is_marc_name(std::string_view name);

/// The field that a header or path is read as when no option says otherwise; null if there is none.
/// It is one of the profile's or of vocab::implicit_fields().
const vocab::Field* field_for_header(const vocab::Profile& profile, std::string_view header);

}  // namespace lodpress::mapping
