#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "path.hpp"
#include "vocabulary.hpp"

namespace lodpress::shapes {
namespace {

using Kind = PathExpression::Kind;

constexpr std::size_t deepest_path = 100;
constexpr std::size_t most_path_parts = 10'000;

struct Operator {
    Kind kind;
    std::string_view property;
    std::string_view sign;
};

constexpr auto operators = std::to_array<Operator>({
    {Kind::predicate, "", ""},
    {Kind::sequence, "", "/"},
    {Kind::alternative, "alternativePath", "|"},
    {Kind::inverse, "inversePath", "^"},
    {Kind::zero_or_more, "zeroOrMorePath", "*"},
    {Kind::one_or_more, "oneOrMorePath", "+"},
    {Kind::zero_or_one, "zeroOrOnePath", "?"},
});

const Operator& operator_of(Kind kind) {
    return *std::ranges::find(operators, kind, &Operator::kind);
}

class PathReader {
public:
    PathReader(const ShapesGraph& shapes, const rdf::Triple& statement)
        : shapes_{shapes}, statement_{statement} {}

    PathExpression read(rdf::Id node) {
        const rdf::Term term = shapes_.term(node);
        if (++parts_ > most_path_parts)
            refuse(fmt::format("has more than {}", counted(most_path_parts, "part")));
        if (term.kind == rdf::Kind::literal)
            refuse("has the literal " + shapes_.spell(node) + " for a property");
        if (term == rdf::iri("rdf:nil"_iri)) refuse("has an empty list");
        if (term.kind == rdf::Kind::iri) return {Kind::predicate, node, {}};

        if (std::ranges::find(enclosing_, node) != enclosing_.end()) refuse("contains itself");
        if (enclosing_.size() == deepest_path) refuse(fmt::format("nests more than {} deep", deepest_path));
        enclosing_.push_back(node);
        // The W3C tests have a list win over anything else that is said of its node.
        const bool is_list = !shapes_.graph().about(node, "rdf:first"_iri).empty();
        PathExpression path =
            is_list ? PathExpression{Kind::sequence, node, read_list(node)} : read_operation(node);
        enclosing_.pop_back();
        const bool joins_paths = path.kind == Kind::sequence || path.kind == Kind::alternative;
        if (!joins_paths || path.operands.size() > 1) return path;
        has_list_of_one_ = true;
        return std::move(path.operands.front());
    }

    [[nodiscard]] bool has_list_of_one() const { return has_list_of_one_; }

private:
    std::vector<PathExpression> read_list(rdf::Id head) {
        const auto members = shapes_.list(head);
        if (!members || members->empty()) refuse("needs a well-formed list of two or more paths");
        std::vector<PathExpression> paths;
        for (const rdf::Id member : *members) paths.push_back(read(member));
        return paths;
    }

    PathExpression read_operation(rdf::Id node) {
        PathExpression path{Kind::predicate, node, {}};
        for (const Operator& candidate : operators) {
            if (candidate.property.empty()) continue;
            for (const rdf::Triple& statement : shapes_.values(node, candidate.property)) {
                if (!path.operands.empty()) refuse("has a node that is two paths at once");
                path.kind = candidate.kind;
                if (path.kind == Kind::alternative) {
                    path.operands = read_list(statement.object);
                } else {
                    path.operands.push_back(read(statement.object));
                }
            }
        }
        if (path.operands.empty()) refuse("has " + shapes_.sketch(node) + ", which is no kind of path");
        return path;
    }

    [[noreturn]] void refuse(const std::string& fault) const {
        shapes_.refuse(statement_, "its sh:path " + fault);
    }

    const ShapesGraph& shapes_;
    const rdf::Triple& statement_;
    std::vector<rdf::Id> enclosing_;
    std::size_t parts_ = 0;
    bool has_list_of_one_ = false;
};

std::string written(const PathExpression& path, const std::function<std::string(rdf::Id)>& spell_property) {
    if (path.kind == Kind::predicate) return spell_property(path.node);
    std::vector<std::string> operands;
    for (const PathExpression& operand : path.operands) {
        const bool stands_alone = operand.operands.size() < std::min<std::size_t>(path.operands.size(), 2);
        const std::string text = written(operand, spell_property);
        operands.push_back(stands_alone ? text : "(" + text + ")");
    }
    const std::string sign{operator_of(path.kind).sign};
    if (operands.size() > 1) return join(operands, sign);
    return path.kind == Kind::inverse ? sign + operands.front() : operands.front() + sign;
}

}  // namespace

PathExpression read_path(const ShapesGraph& shapes, const rdf::Triple& statement, bool& has_list_of_one) {
    PathReader reader{shapes, statement};
    PathExpression path = reader.read(statement.object);
    has_list_of_one = reader.has_list_of_one();
    return path;
}

std::string_view path_property(Kind kind) {
    return operator_of(kind).property;
}

std::string spell_path(const ShapesGraph& shapes, const PathExpression& path) {
    return written(path, [&](rdf::Id property) { return shapes.spell(property); });
}

std::string sparql_path(const ShapesGraph& shapes, const PathExpression& path) {
    const std::string text =
        written(path, [&](rdf::Id property) { return fmt::format("<{}>", shapes.term(property).text); });
    return path.kind == Kind::predicate ? text : "(" + text + ")";
}

}  // namespace lodpress::shapes
