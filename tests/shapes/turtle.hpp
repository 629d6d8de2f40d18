#pragma once

#include <string>
#include <string_view>

#include "lodpress/rdf/reader.hpp"
#include "lodpress/shapes/validator.hpp"

namespace lodpress::test {

/// Turtle with the prefixes `:`, `sh:`, `rdf:`, `rdfs:`, `owl:` and `xsd:`, which take no line of their own.
inline rdf::Graph turtle(std::string_view text) {
    const std::string prefixes =
        "PREFIX : <http://example.org/> PREFIX sh: <http://www.w3.org/ns/shacl#> "
        "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> "
        "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX owl: <http://www.w3.org/2002/07/owl#> "
        "PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> ";
    return rdf::parse(prefixes + std::string{text}, rdf::Syntax::turtle);
}

inline shapes::Validator validator_of(std::string_view text) {
    return shapes::Validator{turtle(text), {{{"", "http://example.org/"}}, [](std::uint32_t line) {
                                                return Location{"shapes", line};
                                            }}};
}

/// Whether one value meets the constraints of a node shape.
inline bool meets(const std::string& value, const std::string& constraints) {
    return validator_of(":S sh:targetObjectsOf :p ; " + constraints + " .")
        .validate(turtle(":a :p " + value + " ."))
        .conforms();
}

}  // namespace lodpress::test
