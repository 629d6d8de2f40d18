#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "lodpress/base/internal/output.hpp"
#include "lodpress/shapes/validator.hpp"

namespace lodpress::shapes {

/// The validation report that SHACL defines.
rdf::Graph report_graph(const Validator& validator, const Report& report);
/// The prefixes of the data, and then those of the shapes and SHACL whose names are still free.
rdf::Prefixes report_prefixes(const Validator& validator, rdf::Prefixes data_prefixes);

/// The results for people: grouped by rule, the gravest and most frequent first, each with its place.
void write_results(Output& out, const Validator& validator, const Report& report, const rdf::Graph& data,
                   const Notation& data_notation);
/// Such as "2 violations, 1 warning".
std::string tally(const Report& report);

/// How much of the data the shapes reach. Data that they miss conforms without having been checked.
struct Coverage {
    std::size_t focus_nodes = 0;           ///< that the data mentions
    std::size_t targeting_shapes = 0;      ///< that have a target
    std::vector<std::string> idle_shapes;  ///< the names of those whose targets select nothing
    std::vector<std::string> warnings;
};

Coverage measure_coverage(const Validator& validator, const Report& report, const rdf::Graph& data);

}  // namespace lodpress::shapes
