#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// What IRIs, names and language tags may look like, in every syntax.
namespace lodpress::rdf {

/// The length of the scheme before the colon; 0 if the reference is relative.
std::size_t scheme_length(std::string_view reference);
/// Whether it is absolute, in UTF-8, and free of the characters that no IRI may contain.
bool is_iri(std::string_view text);
/// Resolves a relative reference as RFC 3986 does. An absolute IRI is left exactly as it is.
std::string resolve(std::string_view reference, std::string_view base);

bool is_language_tag(std::string_view text);

/// Turtle's PN_CHARS_U and PN_CHARS. XML names have the same characters, and the full stop.
bool is_name_start(char32_t c);
bool is_name_part(char32_t c);

void append_hex_byte(std::string& out, char byte);
std::size_t count_characters(std::string_view text);

}  // namespace lodpress::rdf
