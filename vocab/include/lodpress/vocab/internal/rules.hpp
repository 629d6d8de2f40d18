#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lodpress::vocab {

/// A sub-element of a value.
enum class Part : std::uint8_t {
    role,
    affiliation,
    north,
    west,
    begin_date,
    end_date,
    textual,
    yyyymmdd,
    server,
    catalog,
    file,
    url,
    thesaurus,
    authority,  ///< from a column such as `subject1_URI`
};

/// As profiles and headers spell it. Ledgers store these names, so they never change.
std::string_view name_of(Part part);
std::optional<Part> part_named(std::string_view name);

/// What a profile's column `rules` says of a field; docs/profiles.md explains each.
struct Rules {
    bool is_addition = false;
    bool takes_any_case = false;
    bool is_id = false;
    bool is_keywords = false;
    bool is_later = false;
    bool is_link = false;
    bool is_main_date = false;
    bool is_marker = false;
    bool refuses_honorifics = false;
    bool refuses_leading_article = false;
    bool may_be_text = false;
    bool is_primary = false;
    bool is_public_note = false;
    bool is_system_date = false;
    bool is_whole = false;
    bool takes_country_codes = false;
    bool wants_inverted_names = false;
    bool wants_sentence_case = false;
    std::optional<std::uint16_t> least;
    std::optional<std::uint16_t> most;
    std::string role;                    ///< a MARC relator code
    std::string id_dialect;              ///< whose ids it takes from any identifier
    std::vector<std::string> public_if;  ///< if there are any, another value restricts the record
    std::vector<std::pair<std::string, std::string>> read_as;
};

}  // namespace lodpress::vocab
