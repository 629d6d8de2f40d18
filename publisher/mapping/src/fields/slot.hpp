#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lodpress/mapping/options.hpp"
#include "lodpress/vocab/internal/codes.hpp"
#include "lodpress/vocab/internal/field.hpp"

namespace lodpress::mapping {

enum class NameList : std::uint8_t { none, creators, contributors };

/// A profile's field with all that can be worked out before any record is seen.
struct Slot {
    Slot(const vocab::Field& of, std::uint32_t place, const vocab::Namespaces& namespaces);

    /// Whether its value says if a record is public.
    [[nodiscard]] bool is_guard() const { return !field->rules.public_if.empty(); }
    /// Whether a record with this value here is not for the public.
    [[nodiscard]] bool restricts(std::string_view value) const;

    const vocab::Field* field;
    std::uint32_t index;  ///< in Plan::slots
    vocab::ValueKind kind;

    // The IRI of its property in each layer, or empty.
    std::string local, dcterms, ct, ct_common, dc;
    std::string ct_lead;  ///< what a catch-all's values begin with
    std::string datatype;
    std::string scheme;  ///< the IRI of a scheme that is a vocabulary's term
    std::string scheme_folder;

    bool is_prose, is_keywords, is_link, is_primary, is_lenient, is_id, is_catch_all, is_record_info;
    std::optional<unsigned> date_rank;  ///< as the main date: the lowest wins
    NameList list = NameList::none;
    std::optional<vocab::Relator> role;
    std::vector<std::string> picklist;
    Assignments spellings;  ///< what a cataloger may write, in any case, and what it is read as
};

bool is_title(const vocab::Field& field);

}  // namespace lodpress::mapping
