#pragma once

#include <memory>
#include <string>

#include "lodpress/rdf/internal/merged_graph.hpp"
#include "lodpress/shapes/validator.hpp"

// Shapes and data that come from files.
namespace lodpress::shapes {

Notation notation_of(const std::shared_ptr<const rdf::MergedGraph>& files);
/// `scope` goes before the label of each blank node, to keep it apart from those of other files.
void add_graph(rdf::GraphBuilder& builder, const rdf::Graph& graph, const std::string& scope, bool has_lines);

}  // namespace lodpress::shapes
