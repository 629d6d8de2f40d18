#include "compiled.hpp"

#include <algorithm>
#include <utility>

#include "audit.hpp"
#include "constraints/families.hpp"
#include "cycles.hpp"
#include "dormant.hpp"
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
           compilation.is_instance(node, sh("PropertyShape")) || compilation.is_shape_class(node);
}

void mark_ways_to_queries(Compiled& compiled) {
    if (compiled.queries.empty()) return;
    std::vector<std::vector<ShapeNumber>> users(compiled.shapes.size());
    for (ShapeNumber user = 0; user < compiled.shapes.size(); ++user) {
        for (const Reference& reference : compiled.shapes[user].references)
            users[reference.shape].push_back(user);
    }
    std::vector<ShapeNumber> reached;
    for (const Rule& rule : compiled.rules) {
        if (rule.query) reached.push_back(rule.shape);
    }
    while (!reached.empty()) {
        const ShapeNumber shape = reached.back();
        reached.pop_back();
        if (!std::exchange(compiled.shapes[shape].leads_to_query, true))
            reached.insert(reached.end(), users[shape].begin(), users[shape].end());
    }
}

}  // namespace

Validator::Compiled::Compiled(rdf::Graph shapes_graph, Notation notation,
                              std::shared_ptr<QueryEngine> query_engine)
    : graph{std::move(shapes_graph), std::move(notation)}, engine{std::move(query_engine)} {
    const std::vector<bool> is_dormant = find_dormant(graph);
    refuse_extensions(graph, is_dormant);
    warnings = vocabulary_warnings(graph, is_dormant);

    Compilation compilation{*this};
    compilation.components = read_components(compilation);
    for (const rdf::Id subject : graph.graph().subjects()) {
        if (!is_dormant[subject] && declares_shape(compilation, subject)) compilation.number(subject);
    }
    for (ShapeNumber number = 0; number < compilation.nodes.size(); ++number) {
        shapes.push_back(ShapeReader{compilation, number}.read());
        if (!shapes.back().targets.empty()) targeting.push_back(number);
    }
    mark_cycles(*this);
    mark_ways_to_queries(*this);
}

}  // namespace lodpress::shapes
