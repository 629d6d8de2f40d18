#pragma once

#include <string>
#include <string_view>

#include "lodpress/rdf/syntax.hpp"
#include "lodpress/rdf/term.hpp"

namespace lodpress::shapes {

/// Whether a byte of UTF-8 is the first of its code point.
constexpr bool starts_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
}

/// Adds those of `more` whose names are not taken.
void add_prefixes(rdf::Prefixes& prefixes, const rdf::Prefixes& more);
/// With the prefixes of SHACL, RDF, RDFS, XSD and OWL. Of those with one name, the first is kept.
rdf::Prefixes with_standard_prefixes(const rdf::Prefixes& own);

/// A term much as Turtle writes it, on one line, with a long literal cut short.
std::string spell(const rdf::Term& term, const rdf::Prefixes& prefixes);

}  // namespace lodpress::shapes
