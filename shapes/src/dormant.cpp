#include "dormant.hpp"

#include <algorithm>

#include "lodpress/base/internal/namespaces.hpp"

namespace lodpress::shapes {
namespace {

/// Whether a node may have an effect though nothing uses it: it has a target, or may be a class.
bool stands_alone(const ShapesGraph& shapes, rdf::Id node) {
    return std::ranges::any_of(shapes.graph().about(node), [&](const rdf::Triple& statement) {
        if (shapes.term(statement.predicate).text == "rdf:type"_iri)
            return shapes.shacl_name(statement.object).value_or("ShapeClass") == "ShapeClass";
        const std::string_view name = shapes.shacl_name(statement.predicate).value_or("");
        return name.starts_with("target") || name == "entailment";
    });
}

/// Goes on from each of `nodes` to those of its values that `enters` takes.
template <typename Enters>
void spread(const rdf::Graph& graph, std::vector<rdf::Id> nodes, Enters enters) {
    while (!nodes.empty()) {
        const rdf::Id node = nodes.back();
        nodes.pop_back();
        for (const rdf::Triple& statement : graph.about(node)) {
            if (enters(statement.object)) nodes.push_back(statement.object);
        }
    }
}

}  // namespace

std::vector<bool> find_dormant(const ShapesGraph& shapes) {
    const rdf::Graph& graph = shapes.graph();
    const auto is_deactivated = [&](rdf::Id node) { return shapes.says_true(node, "deactivated"); };
    std::vector<bool> is_dormant(graph.term_count());
    if (!graph.find(rdf::iri("sh:deactivated"_iri))) return is_dormant;

    std::vector<rdf::Id> nodes = graph.subjects();
    std::erase_if(nodes, std::not_fn(is_deactivated));
    for (const rdf::Id node : nodes) is_dormant[node] = true;
    spread(graph, nodes, [&](rdf::Id node) {
        if (is_dormant[node] || graph.about(node).empty() || stands_alone(shapes, node)) return false;
        is_dormant[node] = true;
        return true;
    });

    nodes = graph.subjects();
    std::erase_if(nodes, [&](rdf::Id node) -> bool { return is_dormant[node]; });
    spread(graph, nodes, [&](rdf::Id node) {
        if (!is_dormant[node] || is_deactivated(node)) return false;
        is_dormant[node] = false;
        return true;
    });
    return is_dormant;
}

}  // namespace lodpress::shapes
