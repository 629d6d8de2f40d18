#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// The code lists of vocab/data/codes that the readers need. A look-up that fails gives an empty text.
namespace lodpress::records {

inline constexpr std::string_view geographic_areas_iri = "http://id.loc.gov/vocabulary/geographicAreas/";

/// `n-us` from `n-us---`.
std::string_view plain_area_code(std::string_view code);
std::string_view geographic_area_name(std::string_view code);
/// Of a code in MARC's list of countries, which has states and provinces too.
std::string_view country_name(std::string_view code);
/// `list` is one of those in marc-terms.csv, such as `carrier`.
std::string_view marc_term(std::string_view list, std::string_view code);
/// The DCMI type of a general `type` of resource, or the DCMI term of a `relation`.
std::string_view datacite_term(std::string_view list, std::string_view term);
/// The words that a catalog shows before a field with this first indicator.
std::string_view field_label(std::string_view tag, char first_indicator);
/// Likewise before a subfield.
std::string_view subfield_label(std::string_view tag, char code);
/// The MARC-8 byte, in hex digits, that a `.mrk` file writes as this name in braces.
std::string_view mnemonic_byte(std::string_view name);

/// The URI that a text such as `(DLC)n 79021164` is or stands for; empty for a library's own number.
std::string authority_uri(std::string_view text);

/// What an agent's roles make of it.
enum class Standing : std::uint8_t {
    unstated,
    copy,  ///< it only owned, bound or signed one copy
    contributor,
    creator,
};
bool is_relator(std::string_view role);
/// `roles` has one to a line.
Standing standing_of(std::string_view roles);
/// Adds a line to `roles`, or two for "editor and translator".
void append_role(std::string& roles, std::string_view role);

}  // namespace lodpress::records
