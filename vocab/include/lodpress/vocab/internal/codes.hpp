#pragma once

#include <optional>
#include <string_view>

// Code lists. Look-ups ignore case, are safe on any thread, and return views that stay valid.
namespace lodpress::vocab {

/// The ISO 639-2/B code, from any ISO 639 code, a tag such as `en_US`, an English name or an id.loc.gov IRI.
std::optional<std::string_view> language_code(std::string_view text);
/// The ISO 639-3 code of a language that ISO 639-2 lacks, from its code or English name.
std::optional<std::string_view> minor_language_code(std::string_view text);
/// The English name for either kind of code; empty if there is none.
std::string_view language_name(std::string_view code);

/// A media type that IANA has registered, from itself or from a usual name such as "PDF".
std::optional<std::string_view> registered_media_type(std::string_view text);

/// The local name of a DCMI type, such as `StillImage`, from its name, label or IRI.
std::optional<std::string_view> dcmi_type(std::string_view text);

struct Relator {
    std::string_view code;
    std::string_view term;  ///< in lower case
};
/// A MARC relator from its term, a usual abbreviation such as "ed.", or its IRI.
std::optional<Relator> relator_named(std::string_view text);
std::optional<Relator> relator_coded(std::string_view code);

}  // namespace lodpress::vocab
