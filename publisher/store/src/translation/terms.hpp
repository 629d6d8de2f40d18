#pragma once

#include <string>
#include <string_view>

#include "lodpress/rdf/term.hpp"
#include "sparql/answer.hpp"

// How terms are spelled for Virtuoso, and read back. It keeps the values of the datatypes that it knows and
// not their text, so that the year 2004 and the date 2004-01-01 become one, and PT1H30M becomes 5400.0. So it
// is given every datatype but numbers, booleans, dates and times under a name that it does not know.
namespace lodpress::store {

inline constexpr std::string_view disguise = "urn:x-lodpress:as:";

/// Whether a datatype is xsd:integer or one of its subtypes.
bool is_integer_type(std::string_view datatype);
/// The datatype under which Virtuoso holds this text.
std::string stored_datatype(std::string_view text, std::string_view datatype);
/// Appends a line of N-Triples, with its line break.
void append_stored(std::string& out, std::string_view line);
/// An IRI or a literal, in SPARQL.
std::string stored_spelling(const rdf::Term& term);
/// The term that Virtuoso means, spelled as Oxigraph would. It may be a view of `buffer`.
rdf::Term restored(const rdf::Term& term, std::string& buffer);

}  // namespace lodpress::store
