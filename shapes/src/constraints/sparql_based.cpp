#include <fmt/core.h>

#include <algorithm>

#include "constraints/families.hpp"
#include "lodpress/base/internal/text.hpp"
#include "sparql/answers.hpp"
#include "vocabulary.hpp"

namespace lodpress::shapes {
namespace {

/// Those of the first of these nodes that has any.
std::vector<rdf::Id> messages_of(const ShapesGraph& shapes, std::initializer_list<rdf::Id> nodes) {
    std::vector<rdf::Id> messages;
    for (const rdf::Id node : nodes) {
        for (const rdf::Triple& message : shapes.values(node, "message")) {
            if (shapes.term(message.object).kind != rdf::Kind::literal)
                shapes.refuse(message, "sh:message takes a string, not " + shapes.sketch(message.object));
            messages.push_back(message.object);
        }
        if (!messages.empty()) break;
    }
    return messages;
}

void add_rule(ShapeReader& reader, const rdf::Triple& parameter, std::string component,
              std::string requirement, ShapeQuery query) {
    const QueryNumber number = add_query(reader, std::move(query));
    Rule& rule = reader.add(
        parameter, std::move(component), std::move(requirement), on_all_values([number](Visit& visit) {
            for (const Fault& fault : visit.data().answers().faults(number, visit.focus())) visit.fail(fault);
        }));
    rule.query = number;
}

void read_sparql(ShapeReader& reader, const rdf::Triple& parameter) {
    const ShapesGraph& shapes = reader.graph();
    const rdf::Id constraint = parameter.object;
    if (shapes.says_true(constraint, "deactivated")) return;
    const rdf::Triple* text = query_text(shapes, constraint, "select");
    if (text == nullptr) reader.refuse(parameter, "a constraint with an sh:select");
    const auto severity_of = [&](rdf::Id node) {
        const auto given = shapes.values(node, "severity");
        return given.empty() ? "sh:Violation"_iri : shapes.term(given.front().object).text;
    };
    if (!shapes.values(constraint, "severity").empty() &&
        severity_of(constraint) != severity_of(reader.node())) {
        reader.warn(shapes.values(constraint, "severity").front(),
                    "has an sh:severity inside sh:sparql, where it is ignored; put it on the shape");
    }
    const bool is_named = shapes.term(constraint).kind == rdf::Kind::iri;
    add_rule(reader, parameter, sh("SPARQLConstraintComponent"),
             "must pass " + (is_named ? "the query of " + shapes.spell(constraint) : "the shape's query"),
             {.text = *text,
              .messages = messages_of(shapes, {constraint, reader.node()}),
              .constraint = constraint});
}

/// The query for this kind of shape, with its role; nothing if the component has none.
std::optional<ShapeQuery> choose_validator(ShapeReader& reader, rdf::Id component, const rdf::Triple& use) {
    const ShapesGraph& shapes = reader.graph();
    const std::string_view own_kind = reader.path() ? "propertyValidator" : "nodeValidator";
    bool has_other_kind = false;
    for (const std::string_view name : {own_kind, std::string_view{"validator"}}) {
        for (const rdf::Triple& validator : shapes.values(component, name)) {
            if (const rdf::Triple* text = query_text(shapes, validator.object, "select"))
                return ShapeQuery{.role = Query::Role::select, .text = *text};
            if (const rdf::Triple* text = query_text(shapes, validator.object, "ask"))
                return ShapeQuery{.role = Query::Role::ask, .text = *text};
            has_other_kind = true;
        }
    }
    if (has_other_kind) {
        throw Error{shapes.at(use, fmt::format("{} uses {}, whose validator has no sh:select or sh:ask",
                                               shapes.shape_name(reader.node()), shapes.spell(component)))};
    }
    reader.warn(use, fmt::format("uses {}, which has no sh:validator or sh:{}, so it is ignored",
                                 shapes.spell(component), own_kind));
    return std::nullopt;
}

/// `arguments` has the shape's statement for each parameter, or null.
void read_use(ShapeReader& reader, const Component& component,
              std::span<const rdf::Triple* const> arguments) {
    const ShapesGraph& shapes = reader.graph();
    std::vector<Binding> constants;
    std::vector<std::string> words;
    const rdf::Triple* first = nullptr;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        if (arguments[i] == nullptr) continue;
        if (first == nullptr && !component.parameters[i].is_optional) first = arguments[i];
        constants.push_back({component.parameters[i].variable, shapes.term(arguments[i]->object)});
        words.push_back(shapes.spell(arguments[i]->predicate) + " " + reader.spell(*arguments[i]));
    }
    auto query = first == nullptr ? std::nullopt : choose_validator(reader, component.node, *first);
    if (!query) return;
    query->constants = std::move(constants);
    query->messages = messages_of(shapes, {reader.node(), query->text.subject, component.node});
    add_rule(reader, *first, std::string{shapes.term(component.node).text},
             "must meet " + join(words, " with "), std::move(*query));
}

void read_component(ShapeReader& reader, const Component& component) {
    const ShapesGraph& shapes = reader.graph();
    const auto values_of = [&](const Parameter& parameter) {
        return shapes.graph().about(reader.node(), parameter.property);
    };
    const auto is_missing = [&](const Parameter& each) {
        return !each.is_optional && values_of(each).empty();
    };
    if (std::ranges::any_of(component.parameters, is_missing)) return;
    if (component.parameters.size() == 1) {
        for (const rdf::Triple& value : values_of(component.parameters.front()))
            read_use(reader, component, std::array{&value});
        return;
    }
    std::vector<const rdf::Triple*> arguments;
    for (const Parameter& parameter : component.parameters) {
        const auto values = values_of(parameter);
        if (values.size() > 1) {
            shapes.refuse(values[1], fmt::format("it has {} values for {}, and may have one", values.size(),
                                                 shapes.spell(parameter.property)));
        }
        arguments.push_back(values.empty() ? nullptr : values.data());
    }
    read_use(reader, component, arguments);
}

}  // namespace

std::vector<Component> read_components(Compilation& compilation) {
    const ShapesGraph& shapes = compilation.result.graph;
    std::vector<Component> components;
    for (const rdf::Id node : shapes.graph().subjects()) {
        // Core's own are declared too, where SHACL's vocabulary is among the shapes.
        if (shapes.values(node, "parameter").empty() || shapes.shacl_name(node)) continue;
        const auto has = [&](std::string_view name) { return !shapes.values(node, name).empty(); };
        const bool is_component = compilation.is_instance(node, sh("ConstraintComponent")) ||
                                  has("validator") || has("nodeValidator") || has("propertyValidator");
        if (!is_component || shapes.says_true(node, "deactivated")) continue;
        const rdf::Triple& declaration = shapes.values(node, "parameter").front();
        if (shapes.term(node).kind != rdf::Kind::iri)
            shapes.refuse(declaration, "a constraint component must have an IRI");
        components.push_back({node, read_parameters(shapes, node)});
        if (std::ranges::all_of(components.back().parameters, &Parameter::is_optional))
            shapes.refuse(declaration, "a constraint component needs a parameter that is not optional");
    }
    return components;
}

void read_sparql_based_constraints(ShapeReader& reader) {
    for (const rdf::Triple& parameter : reader.all("sparql")) read_sparql(reader, parameter);
    for (const Component& component : reader.compilation().components) read_component(reader, component);
}

}  // namespace lodpress::shapes
