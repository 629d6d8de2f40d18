#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/shapes/internal/sparql.hpp"
#include "shapes_graph.hpp"

// The queries in a shapes graph.
namespace lodpress::shapes {

class ShapeReader;

/// An index into Compiled::queries.
using QueryNumber = std::uint32_t;

/// One shape's use of a query.
struct ShapeQuery {
    Query::Role role = Query::Role::select;
    rdf::Triple text;  ///< the statement that gives it
    rdf::Id shape = 0;
    std::vector<Binding> constants;
    std::vector<rdf::Id> messages;      ///< with places for variables
    std::optional<rdf::Id> constraint;  ///< the value of sh:sparql
    std::unique_ptr<PreparedQuery> prepared;
};

struct Parameter {
    rdf::Id property = 0;
    std::string_view variable;
    bool is_optional = false;
};

/// A constraint component that the shapes graph declares.
struct Component {
    rdf::Id node = 0;
    std::vector<Parameter> parameters;
};

/// Of a constraint component or a type of target.
std::vector<Parameter> read_parameters(const ShapesGraph& shapes, rdf::Id node);
/// The sh:select or sh:ask of `node`; null if it has none.
const rdf::Triple* query_text(const ShapesGraph& shapes, rdf::Id node, std::string_view name);
/// Has the engine check the query, and gives it its number.
QueryNumber add_query(ShapeReader& reader, ShapeQuery query);
/// The value of an sh:target statement.
QueryNumber read_target_query(ShapeReader& reader, const rdf::Triple& declaration);

}  // namespace lodpress::shapes
