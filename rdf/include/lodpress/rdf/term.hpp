#pragma once

#include <cstdint>
#include <string_view>

namespace lodpress::rdf {

enum class Kind : std::uint8_t { iri, blank, literal };

/// An RDF term, as views of text that something else owns.
struct Term {
    Kind kind = Kind::iri;
    std::string_view text;      ///< the IRI, the blank node's label, or the lexical form
    std::string_view datatype;  ///< empty for xsd:string and for a literal with a language
    std::string_view language;

    friend bool operator==(const Term&, const Term&) = default;
};

constexpr Term iri(std::string_view text) {
    return {Kind::iri, text, {}, {}};
}
constexpr Term blank(std::string_view label) {
    return {Kind::blank, label, {}, {}};
}
constexpr Term literal(std::string_view text, std::string_view language = {}) {
    return {Kind::literal, text, {}, language};
}
constexpr Term typed(std::string_view text, std::string_view datatype) {
    if (datatype == "http://www.w3.org/2001/XMLSchema#string") return literal(text);
    return {Kind::literal, text, datatype, {}};
}

}  // namespace lodpress::rdf
