#include <string>

#include "compiled.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/shapes/internal/reports.hpp"
#include "names.hpp"
#include "vocabulary.hpp"
#include "wording.hpp"

namespace lodpress::shapes {
namespace {

class ReportBuilder {
public:
    explicit ReportBuilder(const Compiled& compiled) : compiled_{compiled} {}

    rdf::Graph build(const Report& report) {
        const rdf::Id root = fresh_node();
        add_type(root, "ValidationReport");
        add(root, "conforms",
            builder_.intern(rdf::typed(report.conforms() ? "true" : "false", "xsd:boolean"_iri)));
        for (const Result& result : report.results) add(root, "result", describe(result));
        return builder_.build();
    }

private:
    rdf::Id describe(const Result& result) {
        const rdf::Id node = fresh_node();
        add_type(node, "ValidationResult");
        const auto severity = compiled_.graph.values(result.shape, "severity");
        add(node, "resultSeverity",
            severity.empty() ? iri(sh("Violation")) : from_shapes(severity.front().object));
        add(node, "focusNode", copy(result.focus, "data-"));
        if (!result.property.empty()) {
            add(node, "resultPath", iri(result.property));
        } else if (const auto& path = compiled_.shapes[compiled_.rules[result.rule].shape].path) {
            add(node, "resultPath", describe(path->expression()));
        }
        if (result.value) add(node, "value", copy(*result.value, "data-"));
        const auto messages = own_messages(compiled_, result);
        for (const rdf::Term& message : messages) add(node, "resultMessage", builder_.intern(message));
        if (messages.empty())
            add(node, "resultMessage", builder_.intern(rdf::literal(plain_message(compiled_, result))));
        if (const auto query = compiled_.rules[result.rule].query) {
            if (const auto constraint = compiled_.queries[*query].constraint)
                add(node, "sourceConstraint", from_shapes(*constraint));
        }
        add(node, "sourceConstraintComponent", iri(result.component));
        add(node, "sourceShape", from_shapes(result.shape));
        return node;
    }

    rdf::Id describe(const PathExpression& path) {
        if (path.kind == PathExpression::Kind::predicate) return from_shapes(path.node);
        if (path.kind == PathExpression::Kind::sequence) return describe(path.operands);
        const rdf::Id node = fresh_node();
        add(node, path_property(path.kind),
            path.kind == PathExpression::Kind::alternative ? describe(path.operands)
                                                           : describe(path.operands.front()));
        return node;
    }

    rdf::Id describe(const std::vector<PathExpression>& paths) {
        const rdf::Id head = fresh_node();
        rdf::Id cell = head;
        for (const PathExpression& path : paths) {
            const rdf::Id member = describe(path);
            const rdf::Id rest = &path == &paths.back() ? iri("rdf:nil"_iri) : fresh_node();
            builder_.add(cell, iri("rdf:first"_iri), member);
            builder_.add(cell, iri("rdf:rest"_iri), rest);
            cell = rest;
        }
        return head;
    }

    /// `scope` keeps the blank nodes of the data, the shapes and the report apart.
    rdf::Id copy(const rdf::Term& term, std::string scope) {
        return builder_.intern(term.kind == rdf::Kind::blank ? rdf::blank(scope.append(term.text)) : term);
    }
    rdf::Id from_shapes(rdf::Id term) { return copy(compiled_.graph.term(term), "shapes-"); }
    rdf::Id fresh_node() { return copy(rdf::blank(std::to_string(fresh_nodes_++)), "report-"); }
    rdf::Id iri(std::string_view text) { return builder_.intern(rdf::iri(text)); }

    void add(rdf::Id subject, std::string_view name, rdf::Id object) {
        builder_.add(subject, iri(sh(name)), object);
    }
    void add_type(rdf::Id subject, std::string_view name) {
        const rdf::Id type = iri(sh(name));
        builder_.add(subject, iri("rdf:type"_iri), type);
    }

    const Compiled& compiled_;
    rdf::GraphBuilder builder_;
    std::size_t fresh_nodes_ = 0;
};

}  // namespace

rdf::Graph report_graph(const Validator& validator, const Report& report) {
    return ReportBuilder{validator.compiled()}.build(report);
}

rdf::Prefixes report_prefixes(const Validator& validator, rdf::Prefixes data_prefixes) {
    add_prefixes(data_prefixes, validator.compiled().graph.prefixes());
    return data_prefixes;
}

}  // namespace lodpress::shapes
