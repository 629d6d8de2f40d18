#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "data_view.hpp"

namespace lodpress::shapes {

class ShapeReader;

struct Target {
    enum class Kind : std::uint8_t { node, instances, subjects, objects, query };

    Kind kind = Kind::node;
    rdf::Triple declaration;  ///< in the shapes graph; its object is the node, class or property
    std::uint32_t query = 0;  ///< an index into Compiled::queries
};

std::vector<Target> read_targets(ShapeReader& reader);
/// Fills `nodes` with the focus nodes, each once and in the order of the data.
void select_focus_nodes(DataView& data, std::span<const Target> targets, Values& nodes);

}  // namespace lodpress::shapes
