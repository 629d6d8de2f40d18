#pragma once

#include <vector>

#include "shapes_graph.hpp"

namespace lodpress::shapes {

/// For each term of the shapes graph, whether it is deactivated, or serves only what is.
std::vector<bool> find_dormant(const ShapesGraph& shapes);

}  // namespace lodpress::shapes
