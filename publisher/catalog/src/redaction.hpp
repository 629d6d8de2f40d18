#pragma once

#include <span>

#include "lodpress/catalog/internal/values.hpp"
#include "lodpress/rdf/graph.hpp"
#include "lodpress/vocab/namespaces.hpp"

namespace lodpress::catalog {

/// A record's graph without the statements that these values caused, and without the nodes that only
/// those led to. It may lose a statement that another value makes too.
rdf::Graph without_values(const rdf::Graph& graph, std::span<const PublicValue> values,
                          const vocab::Namespaces& namespaces);

}  // namespace lodpress::catalog
