#include "audit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "vocabulary.hpp"

namespace lodpress::shapes {
namespace {

// Each list of names has a space at either end.
constexpr std::string_view targets_and_parameters =
    " targetClass targetNode targetObjectsOf targetSubjectsOf and class closed datatype disjoint equals flags"
    " hasValue ignoredProperties in languageIn lessThan lessThanOrEquals maxCount maxExclusive maxInclusive"
    " maxLength minCount minExclusive minInclusive minLength node nodeKind not or pattern property"
    " qualifiedMaxCount qualifiedMinCount qualifiedValueShape qualifiedValueShapesDisjoint uniqueLang xone ";
constexpr std::string_view other_properties =
    " path alternativePath inversePath oneOrMorePath zeroOrMorePath zeroOrOnePath deactivated message "
    "severity"
    " defaultValue description group name order declare namespace prefix prefixes shapesGraph"
    " suggestedShapesGraph labelTemplate optional parameter conforms detail focusNode result resultMessage"
    " resultPath resultSeverity shapesGraphWellFormed sourceConstraint sourceConstraintComponent sourceShape"
    " value ";
constexpr std::string_view classes =
    " Shape NodeShape PropertyShape PropertyGroup PrefixDeclaration Severity NodeKind Parameter"
    " ConstraintComponent ValidationReport ValidationResult AbstractResult ";
constexpr std::string_view severities = " Violation Warning Info ";

struct Extension {
    std::string_view title;
    std::string_view space;
    std::string_view properties;
};

constexpr auto extensions = std::to_array<Extension>({
    {"SHACL-SPARQL", "sh:"_iri, " sparql validator nodeValidator propertyValidator parameter "},
    {"SHACL Advanced Features", "sh:"_iri, " target rule expression values "},
    {"SHACL-JS", "sh:"_iri, " js jsFunctionName jsLibrary "},
    {"an entailment regime", "sh:"_iri, " entailment "},
    {"SHACL 1.2", "sh:"_iri,
     " maxListLength memberShape minListLength nodeByExpression reificationRequired reifierShape rootClass"
     " singleLine someValue subsetOf targetWhere uniqueMembers uniqueValuesFor "},
    {"DASH", "http://datashapes.org/dash#",
     " closedByTypes coExistsWith hasValueIn hasValueWithClass indexed nonRecursive reifiableBy rootClass"
     " singleLine stem subSetOf symmetric uniqueValueForClass uriStart "},
    // Last, so that the shape that uses a query is named rather than the query.
    {"SHACL-SPARQL", "sh:"_iri, " select ask construct update "},
});

bool is_listed(std::string_view name, std::string_view names) {
    return contains(names, fmt::format(" {} ", name));
}

struct Use {
    const rdf::Triple* first = nullptr;
    std::size_t count = 0;

    void add(const rdf::Triple& statement) {
        if (count++ == 0 || statement.origin < first->origin) first = &statement;
    }
};

/// What the SHACL vocabulary says of its own terms is left out, in case it is among the shapes.
std::map<rdf::Id, Use> uses_of_properties(const ShapesGraph& shapes) {
    std::map<rdf::Id, Use> uses;
    for (const rdf::Triple& statement : shapes.graph().triples()) {
        if (!shapes.shacl_name(statement.subject)) uses[statement.predicate].add(statement);
    }
    return uses;
}

std::map<rdf::Id, Use> uses_of_values(const ShapesGraph& shapes, std::string_view property) {
    const auto predicate = shapes.graph().find(rdf::iri(property));
    std::map<rdf::Id, Use> uses;
    for (const rdf::Triple& statement : shapes.graph().triples()) {
        if (statement.predicate == predicate) uses[statement.object].add(statement);
    }
    return uses;
}

void warn_of_unknown(const ShapesGraph& shapes, const std::map<rdf::Id, Use>& uses, std::string_view known,
                     std::string_view verdict, std::vector<std::string>& warnings) {
    std::vector<std::string> candidates;
    for (const std::string_view name : split(known, ' ')) candidates.push_back(fmt::format("sh:{}", name));
    for (const auto& [term, use] : uses) {
        const auto name = shapes.shacl_name(term);
        if (!name || is_listed(*name, known)) continue;
        const std::string spelt = "sh:" + excerpt(*name);
        warnings.push_back(
            shapes.at(*use.first, fmt::format("{} is not {} (used {}).{}", spelt, verdict,
                                              counted(use.count, "time"), did_you_mean(spelt, candidates))));
    }
}

/// Such as https://www.w3.org/ns/shacl#, which turns every shape into inert data.
void warn_of_false_namespace(const ShapesGraph& shapes, const std::map<rdf::Id, Use>& properties,
                             std::vector<std::string>& warnings) {
    for (const auto& [property, use] : properties) {
        const std::string_view iri = shapes.term(property).text;
        if (shapes.shacl_name(property) || !contains(to_lower(iri), "w3.org/ns/shacl")) continue;
        warnings.push_back(shapes.at(
            *use.first,
            fmt::format("<{}> is ignored: the namespace of SHACL is <{}>", excerpt(iri, 200), "sh:"_iri)));
        return;
    }
}

void warn_of_imports(const ShapesGraph& shapes, std::vector<std::string>& warnings) {
    for (const auto& [imported, use] : uses_of_values(shapes, "owl:imports"_iri)) {
        if (!shapes.graph().about(imported, "rdf:type"_iri).empty()) continue;  // its file was given too
        warnings.push_back(
            shapes.at(*use.first, fmt::format("owl:imports {} is not fetched; if it holds shapes, "
                                              "give a copy of it with another --shapes",
                                              shapes.spell(imported))));
    }
}

}  // namespace

bool is_target_or_parameter(std::string_view name) {
    return is_listed(name, targets_and_parameters);
}

void refuse_extensions(const ShapesGraph& shapes) {
    const auto uses = uses_of_properties(shapes);
    for (const Extension& extension : extensions) {
        for (const auto& [property, use] : uses) {
            const auto name = name_in(extension.space, shapes.term(property).text);
            if (!name || !is_listed(*name, extension.properties)) continue;
            throw Error{shapes.at(*use.first, fmt::format("{} uses {} ({}), and only SHACL Core is supported",
                                                          shapes.shape_name(use.first->subject),
                                                          extension.title, shapes.spell(property)))};
        }
    }
}

std::vector<std::string> vocabulary_warnings(const ShapesGraph& shapes) {
    std::vector<std::string> warnings;
    const auto properties = uses_of_properties(shapes);
    warn_of_false_namespace(shapes, properties, warnings);
    warn_of_unknown(shapes, properties, std::string{targets_and_parameters}.append(other_properties),
                    "a SHACL property, and is ignored", warnings);
    warn_of_unknown(shapes, uses_of_values(shapes, "rdf:type"_iri), classes, "a class of SHACL Core",
                    warnings);
    warn_of_unknown(shapes, uses_of_values(shapes, sh("severity")), severities,
                    "a SHACL severity, and counts as a violation", warnings);
    warn_of_imports(shapes, warnings);
    return warnings;
}

}  // namespace lodpress::shapes
