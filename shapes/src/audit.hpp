#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "shapes_graph.hpp"

// What the vocabulary of a shapes graph shows, before any shape is read.
namespace lodpress::shapes {

/// Whether the SHACL property of this name makes its subject a shape.
bool is_target_or_parameter(std::string_view name);
/// Throws an Error if the shapes use anything beyond SHACL Core, since ignoring it could pass bad data.
void refuse_extensions(const ShapesGraph& shapes);
/// Misspelt terms, and imports that are missing.
std::vector<std::string> vocabulary_warnings(const ShapesGraph& shapes);

}  // namespace lodpress::shapes
