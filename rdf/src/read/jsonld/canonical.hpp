#pragma once

#include <string>

#include "read/jsonld/json.hpp"

namespace lodpress::rdf {

/// Throws if the number is out of range.
double number_at(const Json& value);
/// As xsd:double has it, such as `1.5E3`.
std::string canonical_double(double number);
/// The one spelling that RFC 8785 gives a value.
std::string canonical_json(const Json& value);

}  // namespace lodpress::rdf
