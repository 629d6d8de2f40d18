#pragma once

#include <string>

#include "lodpress/rdf/graph.hpp"
#include "lodpress/vocab/namespaces.hpp"
#include "lodpress/vocab/profile.hpp"

namespace lodpress::catalog {

/// Ledger format 1 kept only triples. For a record that has not been published since, this works the
/// values out from its graph in the default layers, and packs them. They have no path and no origin.
std::string recovered_values(const rdf::Graph& graph, const vocab::Profile& profile,
                             const vocab::Namespaces& namespaces);

}  // namespace lodpress::catalog
