#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiled.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/shapes/internal/reports.hpp"
#include "vocabulary.hpp"

namespace lodpress::shapes {
namespace {

constexpr std::size_t most_slips = 5;

/// What survives the usual slips: the scheme, `www.`, case and punctuation such as a final `/` or `#`.
std::string loose_form(std::string_view iri) {
    const std::string lower = to_lower(iri);
    std::string_view rest = lower;
    for (const std::string_view start : {"https", "http", "://", "www."}) {
        if (rest.starts_with(start)) rest.remove_prefix(start.size());
    }
    std::string form{rest};
    std::erase_if(form, [](char c) { return c == '/' || c == '#' || c == ':'; });
    return form;
}

/// Looks for what the author of a target that selects nothing may have meant.
class SlipFinder {
public:
    explicit SlipFinder(const rdf::Graph& data) : data_{data} {}

    /// An IRI of the data that differs from `wanted` by a slip or, if `is_any_namespace`, only by its
    /// namespace.
    std::optional<std::string_view> find(Target::Kind kind, std::string_view wanted, bool is_any_namespace) {
        const std::string loose = loose_form(wanted);
        std::optional<std::string_view> namesake;
        for (const std::string_view iri : candidates(kind)) {
            if (iri == wanted) continue;
            const std::string name = to_lower(local_name(iri));
            if (loose.ends_with(name) && loose_form(iri) == loose) return iri;
            if (is_any_namespace && !namesake && !name.empty() &&
                equal_ignoring_case(name, local_name(wanted)))
                namesake = iri;
        }
        return namesake;
    }

private:
    const std::vector<std::string_view>& candidates(Target::Kind kind) {
        const auto [entry, is_new] = candidates_.try_emplace(kind);
        if (!is_new) return entry->second;
        const auto type = data_.find(rdf::iri("rdf:type"_iri));
        std::vector<bool> is_listed(data_.term_count());
        for (const rdf::Triple& triple : data_.triples()) {
            if (kind == Target::Kind::instances && triple.predicate != type) continue;
            rdf::Id id = triple.predicate;
            if (kind == Target::Kind::node) id = triple.subject;
            if (kind == Target::Kind::instances) id = triple.object;
            if (!is_listed[id] && data_.term(id).kind == rdf::Kind::iri)
                entry->second.push_back(data_.term(id).text);
            is_listed[id] = true;
        }
        return entry->second;
    }

    const rdf::Graph& data_;
    std::map<Target::Kind, std::vector<std::string_view>> candidates_;
};

void warn_of_slips(const ShapesGraph& shapes, const std::vector<const Shape*>& idle, const rdf::Graph& data,
                   Coverage& coverage) {
    SlipFinder finder{data};
    std::size_t slips = 0;
    std::size_t nodes_sought = 0;  // each costs a pass over every subject
    for (const Shape* shape : idle) {
        for (const Target& target : shape->targets) {
            const rdf::Term wanted = shapes.term(target.declaration.object);
            if (wanted.kind != rdf::Kind::iri || target.kind == Target::Kind::query ||
                (target.kind == Target::Kind::node && ++nodes_sought > most_slips))
                continue;
            const auto meant = finder.find(target.kind, wanted.text, coverage.focus_nodes == 0);
            if (!meant) continue;
            coverage.warnings.push_back(shapes.at(
                target.declaration,
                fmt::format(
                    "{} matches no node: it targets <{}>, but the data has <{}>. Is a namespace mistyped?",
                    shapes.shape_name(shape->node), wanted.text, *meant)));
            if (++slips == most_slips) return;
        }
    }
}

}  // namespace

Coverage measure_coverage(const Validator& validator, const Report& report, const rdf::Graph& data) {
    const Compiled& compiled = validator.compiled();
    Coverage coverage{.targeting_shapes = compiled.targeting.size()};
    DataView view{data, validator.shapes(), report.answers.get()};
    std::vector<bool> is_selected(view.first_made_node());
    std::vector<const Shape*> idle;
    Values nodes;
    for (const ShapeNumber number : compiled.targeting) {
        const Shape& shape = compiled.shapes[number];
        select_focus_nodes(view, shape.targets, nodes);
        // An sh:targetNode is selected even if the data never mentions it, which for an IRI hints at a slip.
        std::erase_if(nodes, [&](const Value& value) {
            return value.node >= view.first_made_node() ||
                   (!view.has(value.node) && view.term(value.node).kind != rdf::Kind::literal);
        });
        for (const Value& value : nodes) is_selected[value.node] = true;
        if (!nodes.empty()) continue;
        idle.push_back(&shape);
        coverage.idle_shapes.push_back(compiled.graph.shape_name(shape.node));
    }
    coverage.focus_nodes = static_cast<std::size_t>(std::count(is_selected.begin(), is_selected.end(), true));

    if (compiled.targeting.empty()) {
        coverage.warnings.emplace_back(
            "no shape has a target, such as sh:targetClass, so the shapes match no node");
    } else if (coverage.focus_nodes == 0) {
        coverage.warnings.emplace_back(
            data.empty() ? "the data is empty, so the shapes match no node"
                         : "the shapes match no node in the data; compare the namespaces of the two");
    }
    warn_of_slips(compiled.graph, idle, data, coverage);
    return coverage;
}

}  // namespace lodpress::shapes
