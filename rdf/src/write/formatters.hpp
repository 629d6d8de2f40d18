#pragma once

#include <memory>
#include <string_view>

#include "lodpress/rdf/internal/formatter.hpp"

// Each is defined in the file named after its syntax.
namespace lodpress::rdf {

/// N-Quads, or N-Triples if `graph` is empty.
std::unique_ptr<Formatter> make_nquads_formatter(std::string_view graph);
std::unique_ptr<Formatter> make_turtle_formatter(const Prefixes& prefixes);
std::unique_ptr<Formatter> make_jsonld_formatter(const Style& style);
std::unique_ptr<Formatter> make_rdfxml_formatter(const Prefixes& prefixes);

}  // namespace lodpress::rdf
