#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/shapes/validator.hpp"

namespace lodpress::shapes {

/// The shapes as their author wrote them: looks things up, and words complaints about them.
class ShapesGraph {
public:
    ShapesGraph(rdf::Graph graph, Notation notation);

    [[nodiscard]] const rdf::Graph& graph() const { return graph_; }
    [[nodiscard]] const rdf::Prefixes& prefixes() const { return notation_.prefixes; }
    [[nodiscard]] rdf::Term term(rdf::Id id) const { return graph_.term(id); }

    /// The statements about `node` with the SHACL property of that name.
    [[nodiscard]] std::span<const rdf::Triple> values(rdf::Id node, std::string_view name) const;
    [[nodiscard]] bool says_true(rdf::Id node, std::string_view name) const;
    /// The name of a term in the SHACL namespace.
    [[nodiscard]] std::optional<std::string_view> shacl_name(rdf::Id id) const;
    /// The members of a well-formed list.
    [[nodiscard]] std::optional<std::vector<rdf::Id>> list(rdf::Id head) const;

    [[nodiscard]] std::string spell(rdf::Id id) const;
    /// Like spell(), but shows the start of what a blank node or a list holds.
    [[nodiscard]] std::string sketch(rdf::Id id, int depth = 3) const;
    /// Its IRI, or else words such as "the shape for ex:name in ex:Person".
    [[nodiscard]] std::string shape_name(rdf::Id shape) const;
    /// `file:line`, or nothing if that is not known.
    [[nodiscard]] std::string place(const rdf::Triple& statement) const;
    /// `message` after the place of `statement`.
    [[nodiscard]] std::string at(const rdf::Triple& statement, const std::string& message) const;
    /// Throws an Error saying that the statement's subject is an ill-formed shape.
    [[noreturn]] void refuse(const rdf::Triple& statement, std::string_view reason) const;

private:
    [[nodiscard]] std::optional<rdf::Id> named_owner(rdf::Id node) const;

    rdf::Graph graph_;
    Notation notation_;
    std::vector<std::optional<rdf::Id>> parents_;  // for each term, a subject that has it as a value
};

}  // namespace lodpress::shapes
