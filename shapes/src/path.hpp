#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "data_view.hpp"
#include "shapes_graph.hpp"

namespace lodpress::shapes {

/// A property path as it is written.
struct PathExpression {
    enum class Kind : std::uint8_t {
        predicate,
        sequence,
        alternative,
        inverse,
        zero_or_more,
        one_or_more,
        zero_or_one
    };

    Kind kind = Kind::predicate;
    rdf::Id node = 0;  ///< in the shapes graph
    std::vector<PathExpression> operands;
};

/// Reads the value of an sh:path statement, and refuses one that is ill-formed, but for a list of one item.
PathExpression read_path(const ShapesGraph& shapes, const rdf::Triple& statement, bool& has_list_of_one);
/// In the syntax of SPARQL, such as `ex:author/^ex:knows`.
std::string spell_path(const ShapesGraph& shapes, const PathExpression& path);
/// The same with every IRI in full, to stand in a query.
std::string sparql_path(const ShapesGraph& shapes, const PathExpression& path);
/// The name of the SHACL property that makes a path of this kind; empty if there is none.
std::string_view path_property(PathExpression::Kind kind);

/// A path as an automaton, so that following it meets each node at most once in each state.
class Path {
public:
    explicit Path(PathExpression expression);

    [[nodiscard]] const PathExpression& expression() const { return expression_; }
    /// Adds each node that the path leads to from `start`, once.
    void follow(DataView& data, const Value& start, Values& ends) const;

private:
    using State = std::uint32_t;
    struct Move {
        State target = 0;
        std::optional<rdf::Id> predicate;  ///< with none, the move stays on the same node
        bool is_inverse = false;
    };

    State add_state();
    void connect(const PathExpression& path, State from, State to, bool is_inverse);
    void search(DataView& data, const Value& start, Values& ends) const;

    PathExpression expression_;
    std::vector<std::vector<Move>> moves_;  // out of each state
};

}  // namespace lodpress::shapes
