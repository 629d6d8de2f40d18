#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lodpress/shapes/validator.hpp"
#include "path.hpp"
#include "shapes_graph.hpp"
#include "sparql/queries.hpp"
#include "targets.hpp"

namespace lodpress::shapes {

class Visit;

/// An index into Compiled::shapes.
using ShapeNumber = std::uint32_t;

class Constraint {
public:
    Constraint() = default;
    Constraint(const Constraint&) = delete;
    Constraint& operator=(const Constraint&) = delete;
    virtual ~Constraint() = default;

    virtual void check(Visit& visit) const = 0;
};

/// A constraint of a shape, and what reports say of it.
struct Rule {
    std::unique_ptr<Constraint> constraint;
    ShapeNumber shape = 0;
    rdf::Triple parameter;  ///< in the shapes graph
    std::string component;
    std::string requirement;  ///< such as "must be an IRI"
    /// The shapes that a value must all conform to, whose own results explain a failure.
    std::vector<ShapeNumber> causes;
    std::optional<QueryNumber> query;
};

/// One shape's use of another.
struct Reference {
    ShapeNumber shape = 0;
    bool is_negative = false;  ///< conforming to the other can make this one fail
};

struct Shape {
    rdf::Id node = 0;
    std::optional<Path> path;
    Severity severity = Severity::violation;
    std::vector<Target> targets;
    std::vector<std::uint32_t> rules;  ///< indices into Compiled::rules
    std::vector<Reference> references;
    bool has_properties = false;
    bool leads_to_query = false;  ///< in a constraint of its own, or of a shape that it uses
    /// Shared by the shapes that lead back to each other; 0 for a shape that is not recursive.
    std::uint32_t cycle = 0;
};

struct Validator::Compiled {
    /// Throws an Error if the shapes are ill-formed or use what is not supported.
    Compiled(rdf::Graph shapes_graph, Notation notation, std::shared_ptr<QueryEngine> query_engine);

    ShapesGraph graph;
    std::shared_ptr<QueryEngine> engine;  ///< may be null
    std::vector<ShapeQuery> queries;
    std::vector<Shape> shapes;
    std::vector<ShapeNumber> targeting;  ///< the shapes that have targets
    std::vector<Rule> rules;
    std::vector<std::string> warnings;
};
using Compiled = Validator::Compiled;

}  // namespace lodpress::shapes
