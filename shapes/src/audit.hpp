#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "shapes_graph.hpp"

// What the vocabulary of a shapes graph shows, before any shape is read.
namespace lodpress::shapes {

/// Whether the SHACL property of this name makes its subject a shape.
bool is_target_or_parameter(std::string_view name);
/// Throws an Error if the shapes use an extension that is not supported, since ignoring it could pass bad
/// data. What is said of a dormant node is passed over.
void refuse_extensions(const ShapesGraph& shapes, const std::vector<bool>& is_dormant);
/// Misspelt terms, and imports that are missing.
std::vector<std::string> vocabulary_warnings(const ShapesGraph& shapes, const std::vector<bool>& is_dormant);

}  // namespace lodpress::shapes
