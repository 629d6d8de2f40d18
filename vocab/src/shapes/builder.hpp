#pragma once

#include <initializer_list>
#include <span>
#include <utility>

#include "lodpress/vocab/internal/shapes.hpp"

namespace lodpress::vocab {

/// Lets shapes be written much as they read in Turtle.
class ShapeBuilder {
public:
    using Id = rdf::Id;
    using Properties = std::vector<std::pair<std::string_view, Id>>;

    ShapeBuilder(Namespaces namespaces, const std::string& profile_name);

    Id term(std::string_view curie) { return graph_.intern(rdf::iri(namespaces_.expand(curie))); }
    Id text(std::string_view text) { return graph_.intern(rdf::literal(text)); }
    Id typed(std::string_view text, std::string_view datatype);
    Id number(std::size_t value) { return typed(std::to_string(value), "xsd:integer"); }
    Id node(const Properties& properties);
    Id list(const std::vector<Id>& items);
    /// A path along any of `paths`.
    Id any_of(const std::vector<Id>& paths);
    void add(Id subject, const Properties& properties);

    /// The node shape for a DCTAP shape; the same one each time.
    Id node_shape(std::string_view shape_id);
    /// Adds a shape that stands for one rule, so that it can have its own severity and message.
    Id add_rule(const ShapeRule& rule, std::optional<Severity> severity, std::string_view message,
                const Properties& properties);
    /// The same, as a property shape of the field's node shape.
    void add_property_rule(const ShapeRule& rule, std::optional<Severity> severity, std::string_view message,
                           Id path, const Properties& properties);

    [[nodiscard]] const Namespaces& namespaces() const { return namespaces_; }
    ProfileShapes build() { return {graph_.build(), std::move(rules_)}; }

private:
    Id unique_iri(const std::string& name);

    Namespaces namespaces_;
    std::string document_;
    rdf::GraphBuilder graph_;
    std::map<std::string, unsigned> uses_;
    std::map<std::string, Id, std::less<>> node_shapes_;
    std::map<Id, ShapeRule> rules_;
    unsigned blank_count_ = 0;
};

/// From the resource to the values of one of the field's properties.
rdf::Id path_of(ShapeBuilder& shapes, const Field& field, const std::string& property);

/// Adds the shapes for what each value of a field must be like.
void add_value_rules(ShapeBuilder& shapes, const Profile& profile, const Field& field);

}  // namespace lodpress::vocab
