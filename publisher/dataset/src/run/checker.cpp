#include "run/checker.hpp"

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/shapes/internal/sparql.hpp"

namespace lodpress::dataset {
namespace {

std::string iri_or_nothing(const rdf::Term& term) {
    return std::string{term.kind == rdf::Kind::iri ? term.text : ""};
}

// `sh:MinCount` for sh:MinCountConstraintComponent. A component of the user's own has no `sh:`.
std::string rule_named_after(std::string_view component) {
    const std::string prefix = component.starts_with("sh:"_iri) ? "sh:" : "";
    component.remove_prefix(component.find_last_of("#/:") + 1);
    const std::size_t end = component.rfind("ConstraintComponent");
    return prefix + std::string{end == 0 ? component : component.substr(0, end)};
}

// The value of `field` that comes last: with too many, that is one to take out.
std::optional<mapping::Origin> last_origin(const rdf::Graph& graph, const mapping::Draft& draft,
                                           const vocab::Field* field) {
    const rdf::Triple* last = nullptr;
    for (const rdf::Triple& triple : graph.triples()) {
        const auto origin = draft.origin(triple);
        if (origin && origin->field == field && (last == nullptr || triple.origin > last->origin))
            last = &triple;
    }
    return last != nullptr ? draft.origin(*last) : std::nullopt;
}

}  // namespace

Checker::Checker(const vocab::Profile& profile, const vocab::Namespaces& namespaces)
    : Checker{vocab::make_shapes(profile, namespaces, vocab::Targets::records)} {}

Checker::Checker(vocab::ProfileShapes shapes)
    : rules_{std::move(shapes.rules)}, validator_{std::move(shapes.graph)} {}

Checker::Checker(const std::vector<std::filesystem::path>& files, std::shared_ptr<shapes::QueryEngine> engine)
    : validator_{shapes::read_validator(files, std::move(engine))} {}

records::Finding Checker::finding_for(const shapes::Result& result) const {
    const rdf::Graph& shapes = validator_.shapes();
    return {.severity = result.severity,
            .rule = rule_named_after(result.component),
            .message = validator_.message(result),
            .shape = iri_or_nothing(shapes.term(result.shape)),
            .component = std::string{result.component},
            .property = std::string{result.property}};
}

void Checker::check(const rdf::Graph& graph, const mapping::SourceMapper& mapper,
                    mapping::Draft& draft) const {
    for (const shapes::Result& result : validator_.validate(graph).results) {
        const auto found = rules_.find(result.shape);
        const vocab::ShapeRule* rule = found != rules_.end() ? &found->second : nullptr;
        if (rule != nullptr && rule->is_about_kind) continue;

        records::Finding& finding = draft.findings.emplace_back(finding_for(result));
        if (rule != nullptr) finding.rule = rule->name;
        finding.field = rule != nullptr ? mapper.spelling(*rule->field) : mapper.spelling(finding.property);
        if (rule != nullptr ? rule->is_about_absence : contains(result.component, "MinCount")) continue;

        auto origin = result.statement != nullptr ? draft.origin(*result.statement) : std::nullopt;
        if (rule != nullptr && (!origin || (!result.value && origin->field != rule->field))) {
            origin = last_origin(graph, draft, rule->field);
        }
        // A query that names no value may be about any of the record's cells.
        const bool is_about_record =
            result.fault != nullptr && result.property.empty() && result.value == graph.term(0);
        if (!origin || is_about_record) continue;
        finding.line = origin->line;
        finding.field = origin->spelling;
        finding.value = origin->text;
        finding.cell = origin->cell;
    }
}

}  // namespace lodpress::dataset
