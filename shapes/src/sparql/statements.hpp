#pragma once

#include "sparql/answers.hpp"

namespace lodpress::shapes {

/// Gives each fault the statement that it is most likely about, since a query does not say what it matched.
void find_statements(const rdf::Graph& data, Answers& answers);

}  // namespace lodpress::shapes
