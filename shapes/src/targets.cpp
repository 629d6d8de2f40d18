#include "targets.hpp"

#include <algorithm>
#include <utility>

#include "lodpress/base/internal/namespaces.hpp"
#include "shape_reader.hpp"
#include "sparql/answers.hpp"
#include "vocabulary.hpp"

namespace lodpress::shapes {
namespace {

void add_selected(DataView& data, const Target& target, Values& nodes) {
    const Node named = data.node(target.declaration.object);
    switch (target.kind) {
        case Target::Kind::node: nodes.push_back({named, nullptr}); break;
        case Target::Kind::instances: data.add_instances(named, nodes); break;
        case Target::Kind::query:
            std::ranges::copy(data.answers().queries[target.query].selected, std::back_inserter(nodes));
            break;
        case Target::Kind::subjects:
            for (const rdf::Triple* statement : data.with(named))
                nodes.push_back({statement->subject, statement});
            break;
        case Target::Kind::objects:
            for (const rdf::Triple* statement : data.with(named))
                nodes.push_back({statement->object, statement});
    }
}

/// A shape that is also a class targets its own instances.
void read_implicit_target(ShapeReader& reader, std::vector<Target>& targets) {
    const bool is_shape_class = reader.compilation().is_shape_class(reader.node());
    if (!is_shape_class && !reader.is_a(sh("NodeShape")) && !reader.is_a(sh("PropertyShape"))) return;
    rdf::Triple declaration = reader.graph().graph().about(reader.node(), "rdf:type"_iri).front();
    declaration.object = reader.node();
    if (is_shape_class && !(reader.is_a("rdfs:Class"_iri) && reader.is_a(sh("NodeShape"))) &&
        !std::exchange(reader.compilation().is_shape_class_told, true)) {
        reader.warn(declaration,
                    "is a ShapeClass, which SHACL 1.0 does not have; each is read as a node shape that "
                    "targets its instances");
    }
    if (is_shape_class || reader.is_a("rdfs:Class"_iri)) {
        if (reader.graph().term(reader.node()).kind != rdf::Kind::iri) {
            reader.graph().refuse(declaration, "a shape that is also a class must have an IRI");
        }
        targets.push_back({Target::Kind::instances, declaration});
    } else if (targets.empty() && reader.is_a("owl:Class"_iri)) {
        reader.warn(declaration,
                    "is an owl:Class but not an rdfs:Class, so it does not target its instances");
    }
}

}  // namespace

std::vector<Target> read_targets(ShapeReader& reader) {
    std::vector<Target> targets;
    for (const rdf::Triple& declaration : reader.all("targetNode")) {
        if (reader.graph().term(declaration.object).kind == rdf::Kind::blank) {
            reader.refuse(declaration, "an IRI or a literal");
        }
        targets.push_back({Target::Kind::node, declaration});
    }
    for (const auto& [name, kind] : {std::pair{"targetClass", Target::Kind::instances},
                                     std::pair{"targetSubjectsOf", Target::Kind::subjects},
                                     std::pair{"targetObjectsOf", Target::Kind::objects}}) {
        for (const rdf::Triple& declaration : reader.all(name)) {
            reader.iri(declaration);
            targets.push_back({kind, declaration});
        }
    }
    for (const rdf::Triple& declaration : reader.all("target")) {
        if (!reader.graph().says_true(declaration.object, "deactivated"))
            targets.push_back({Target::Kind::query, declaration, read_target_query(reader, declaration)});
    }
    read_implicit_target(reader, targets);
    return targets;
}

void select_focus_nodes(DataView& data, std::span<const Target> targets, Values& nodes) {
    nodes.clear();
    for (const Target& target : targets) add_selected(data, target, nodes);
    std::ranges::sort(nodes, {}, [](const Value& value) {
        return std::pair{value.node, value.statement == nullptr ? ~0U : value.statement->origin};
    });
    const auto repeats = std::ranges::unique(nodes, {}, &Value::node);
    nodes.erase(repeats.begin(), repeats.end());
}

}  // namespace lodpress::shapes
