#include "shapes_graph.hpp"

#include <fmt/core.h>

#include <utility>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "names.hpp"
#include "vocabulary.hpp"

namespace lodpress::shapes {
namespace {

constexpr std::size_t most_sketched = 8;

}  // namespace

ShapesGraph::ShapesGraph(rdf::Graph graph, Notation notation)
    : graph_{std::move(graph)}, notation_{std::move(notation)}, parents_(graph_.term_count()) {
    notation_.prefixes = with_standard_prefixes(notation_.prefixes);
    for (const rdf::Triple& triple : graph_.triples()) {
        if (!parents_[triple.object]) parents_[triple.object] = triple.subject;
    }
}

std::span<const rdf::Triple> ShapesGraph::values(rdf::Id node, std::string_view name) const {
    return graph_.about(node, sh(name));
}

bool ShapesGraph::says_true(rdf::Id node, std::string_view name) const {
    const auto statements = values(node, name);
    return statements.size() == 1 && term(statements.front().object) == rdf::typed("true", "xsd:boolean"_iri);
}

std::optional<std::string_view> ShapesGraph::shacl_name(rdf::Id id) const {
    return term(id).kind == rdf::Kind::iri ? name_in("sh:"_iri, term(id).text) : std::nullopt;
}

std::optional<std::vector<rdf::Id>> ShapesGraph::list(rdf::Id head) const {
    std::vector<rdf::Id> members;
    for (rdf::Id cell = head; term(cell) != rdf::iri("rdf:nil"_iri);) {
        const auto first = graph_.about(cell, "rdf:first"_iri);
        const auto rest = graph_.about(cell, "rdf:rest"_iri);
        const bool is_circular = members.size() > graph_.size();
        if (first.size() != 1 || rest.size() != 1 || is_circular) return std::nullopt;
        members.push_back(first.front().object);
        cell = rest.front().object;
    }
    return members;
}

std::string ShapesGraph::spell(rdf::Id id) const {
    return shapes::spell(term(id), prefixes());
}

std::string ShapesGraph::sketch(rdf::Id id, int depth) const {
    if (term(id) == rdf::iri("rdf:nil"_iri)) return "()";
    if (term(id).kind != rdf::Kind::blank) return spell(id);
    if (depth == 0) return "[…]";
    std::vector<std::string> parts;
    if (const auto members = list(id)) {
        for (const rdf::Id member : *members) {
            if (parts.size() == most_sketched) {
                parts.push_back(fmt::format("and {} more", members->size() - most_sketched));
                break;
            }
            parts.push_back(sketch(member, depth - 1));
        }
        return "(" + join(parts, " ") + ")";
    }
    for (const rdf::Triple& triple : graph_.about(id)) {
        if (!shacl_name(triple.predicate) || parts.size() == most_sketched) continue;
        parts.push_back(spell(triple.predicate) + " " + sketch(triple.object, depth - 1));
    }
    return "[" + join(parts, "; ") + "]";
}

std::optional<rdf::Id> ShapesGraph::named_owner(rdf::Id node) const {
    constexpr int most_steps = 200;  // blank nodes may form a circle
    auto owner = parents_[node];
    for (int step = 0; owner && step < most_steps; ++step, owner = parents_[*owner]) {
        if (term(*owner).kind == rdf::Kind::iri) return owner;
    }
    return std::nullopt;
}

std::string ShapesGraph::shape_name(rdf::Id shape) const {
    if (term(shape).kind != rdf::Kind::blank) return spell(shape);
    auto subject = values(shape, "path");
    if (subject.empty()) subject = values(shape, "targetClass");
    std::string name =
        subject.empty() ? "an unnamed shape" : "the shape for " + sketch(subject.front().object);
    if (const auto owner = named_owner(shape)) name += " in " + spell(*owner);
    return name;
}

std::string ShapesGraph::place(const rdf::Triple& statement) const {
    return notation_.locate ? notation_.locate(statement.origin).text() : "";
}

std::string ShapesGraph::at(const rdf::Triple& statement, const std::string& message) const {
    const std::string where = place(statement);
    return where.empty() ? message : where + ": " + message;
}

void ShapesGraph::refuse(const rdf::Triple& statement, std::string_view reason) const {
    throw Error{at(statement, fmt::format("{} is ill-formed: {}", shape_name(statement.subject), reason))};
}

}  // namespace lodpress::shapes
