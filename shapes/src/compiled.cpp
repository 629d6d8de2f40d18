#include "compiled.hpp"

#include <algorithm>
#include <utility>

#include "audit.hpp"
#include "cycles.hpp"
#include "shape_reader.hpp"
#include "vocabulary.hpp"

namespace lodpress::shapes {
namespace {

/// A node is also a shape if another shape uses it as one, which shows when that one is read.
bool declares_shape(Compilation& compilation, rdf::Id node) {
    const ShapesGraph& shapes = compilation.result.graph;
    const auto makes_shape = [&](const rdf::Triple& statement) {
        const auto name = shapes.shacl_name(statement.predicate);
        return name && is_target_or_parameter(*name);
    };
    return std::ranges::any_of(shapes.graph().about(node), makes_shape) ||
           compilation.is_instance(node, sh("NodeShape")) ||
           compilation.is_instance(node, sh("PropertyShape"));
}

}  // namespace

Validator::Compiled::Compiled(rdf::Graph shapes_graph, Notation notation)
    : graph{std::move(shapes_graph), std::move(notation)} {
    refuse_extensions(graph);
    warnings = vocabulary_warnings(graph);

    Compilation compilation{*this};
    for (const rdf::Id subject : graph.graph().subjects()) {
        if (declares_shape(compilation, subject)) compilation.number(subject);
    }
    for (ShapeNumber number = 0; number < compilation.nodes.size(); ++number) {
        shapes.push_back(ShapeReader{compilation, number}.read());
        if (!shapes.back().targets.empty()) targeting.push_back(number);
    }
    mark_cycles(*this);
}

}  // namespace lodpress::shapes
