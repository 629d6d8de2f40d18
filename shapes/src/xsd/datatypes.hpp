#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "lodpress/rdf/term.hpp"
#include "xsd/numbers.hpp"
#include "xsd/times.hpp"

// The datatypes of XML Schema 1.1 that RDF uses.
namespace lodpress::shapes::xsd {

/// A value that has no order.
struct Opaque {};
using Value = std::variant<Opaque, std::string_view, bool, Number, Moment, Duration>;

/// Gives the value of a lexical form, or nothing if it has none.
using Parser = std::optional<Value> (*)(std::string_view text);

/// The parser of a datatype that is not known here takes every form, as opaque.
Parser parser_for(std::string_view datatype);
/// The local names of the datatypes that are known.
std::vector<std::string> datatype_names();

/// A literal's datatype, with xsd:string and rdf:langString spelt out.
std::string_view datatype_of(const rdf::Term& literal);
/// Opaque for anything but a well-formed literal.
Value value_of(const rdf::Term& term);
/// SPARQL's order, extended to all dates, times and durations. Unordered where SPARQL has an error.
std::partial_ordering compare(const Value& a, const Value& b);

}  // namespace lodpress::shapes::xsd
