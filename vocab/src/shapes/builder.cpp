#include "shapes/builder.hpp"

#include <algorithm>
#include <array>
#include <ranges>

#include "lodpress/vocab/internal/iris.hpp"

namespace lodpress::vocab {

ShapeBuilder::ShapeBuilder(Namespaces namespaces, const std::string& profile_name)
    : namespaces_{std::move(namespaces)}, document_{namespaces_.base() + "shapes/" + profile_name + ".ttl#"} {
    // Turtle lists properties in the order of their first mention.
    for (const char* first : {"rdf:type", "sh:name", "sh:path"}) term(first);
}

rdf::Id ShapeBuilder::typed(std::string_view text, std::string_view datatype) {
    return graph_.intern(rdf::typed(text, namespaces_.expand(datatype)));
}

rdf::Id ShapeBuilder::node(const Properties& properties) {
    const Id id = graph_.intern(rdf::blank("n" + std::to_string(++blank_count_)));
    add(id, properties);
    return id;
}

rdf::Id ShapeBuilder::list(const std::vector<Id>& items) {
    Id rest = term("rdf:nil");
    for (const Id item : std::views::reverse(items)) rest = node({{"rdf:first", item}, {"rdf:rest", rest}});
    return rest;
}

rdf::Id ShapeBuilder::any_of(const std::vector<Id>& paths) {
    return paths.size() == 1 ? paths.front() : node({{"sh:alternativePath", list(paths)}});
}

void ShapeBuilder::add(Id subject, const Properties& properties) {
    for (const auto& [property, value] : properties) graph_.add(subject, term(property), value);
}

rdf::Id ShapeBuilder::node_shape(std::string_view shape_id) {
    if (const auto found = node_shapes_.find(shape_id); found != node_shapes_.end()) return found->second;
    const Id id = unique_iri(node_shapes_.empty() ? "resource" : slug(shape_id));
    add(id, {{"rdf:type", term("sh:NodeShape")}});
    return node_shapes_[std::string{shape_id}] = id;
}

rdf::Id ShapeBuilder::add_rule(const ShapeRule& rule, std::optional<Severity> severity,
                               std::string_view message, const Properties& properties) {
    constexpr std::array severities{"sh:Violation", "sh:Warning", "sh:Info"};
    const Id id = unique_iri(slug(rule.field->label) + '-' + rule.name);
    add(id, properties);
    add(id,
        {{"sh:severity", term(severities.at(static_cast<std::size_t>(severity.value_or(Severity::info))))},
         {"sh:message", text(message)}});
    rules_[id] = rule;
    return id;
}

void ShapeBuilder::add_property_rule(const ShapeRule& rule, std::optional<Severity> severity,
                                     std::string_view message, Id path, const Properties& properties) {
    if (!severity) return;
    const Id id = add_rule(rule, severity, message, properties);
    add(id,
        {{"rdf:type", term("sh:PropertyShape")}, {"sh:name", text(rule.field->label)}, {"sh:path", path}});
    add(node_shape(rule.field->shape), {{"sh:property", id}});
}

rdf::Id ShapeBuilder::unique_iri(const std::string& name) {
    const unsigned use = ++uses_[name];
    return graph_.intern(rdf::iri(document_ + name + (use == 1 ? "" : '_' + std::to_string(use))));
}

rdf::Id path_of(ShapeBuilder& shapes, const Field& field, const std::string& property) {
    if (!field.is_about_record() || property == field.ct) return shapes.term(property);
    return shapes.list(
        {shapes.node({{"sh:inversePath", shapes.term("foaf:primaryTopic")}}), shapes.term(property)});
}

}  // namespace lodpress::vocab
