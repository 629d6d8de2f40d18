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
    " qualifiedMaxCount qualifiedMinCount qualifiedValueShape qualifiedValueShapesDisjoint uniqueLang xone"
    " sparql target ";
constexpr std::string_view other_properties =
    " path alternativePath inversePath oneOrMorePath zeroOrMorePath zeroOrOnePath deactivated message "
    "severity"
    " defaultValue description group name order declare namespace prefix prefixes shapesGraph"
    " suggestedShapesGraph labelTemplate optional parameter conforms detail focusNode result resultMessage"
    " resultPath resultSeverity shapesGraphWellFormed sourceConstraint sourceConstraintComponent sourceShape"
    " value select ask construct update validator nodeValidator propertyValidator returnType jsFunctionName"
    " jsLibrary jsLibraryURL ";
constexpr std::string_view classes =
    " Shape NodeShape PropertyShape PropertyGroup PrefixDeclaration Severity NodeKind Parameter"
    " ConstraintComponent ValidationReport ValidationResult AbstractResult ShapeClass SPARQLConstraint"
    " SPARQLAskValidator SPARQLSelectValidator SPARQLExecutable SPARQLSelectExecutable SPARQLAskExecutable"
    " SPARQLTarget SPARQLTargetType SPARQLFunction Target Validator JSValidator JSLibrary ";
constexpr std::string_view severities = " Violation Warning Info ";

/// Names from the drafts of SHACL that still turn up, each with the one that took its place.
constexpr auto renamed = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"shape", "node"},
    {"valueShape", "node"},
    {"predicate", "path"},
    {"scopeClass", "targetClass"},
    {"scopeNode", "targetNode"},
    {"valueClass", "class"},
    {"allowedValues", "in"},
});

struct Extension {
    std::string_view title;
    std::string_view space;
    std::string_view properties;
};

constexpr auto extensions = std::to_array<Extension>({
    {"SHACL Advanced Features", "sh:"_iri, " rule expression values "},
    {"SHACL-JS", "sh:"_iri, " js "},
    {"an entailment regime", "sh:"_iri, " entailment "},
    {"SHACL 1.2", "sh:"_iri,
     " maxListLength memberShape minListLength nodeByExpression reificationRequired reifierShape rootClass"
     " singleLine someValue subsetOf targetWhere uniqueMembers uniqueValuesFor "},
    {"DASH", "http://datashapes.org/dash#",
     " closedByTypes coExistsWith hasValueIn hasValueWithClass indexed nonRecursive reifiableBy rootClass"
     " singleLine stem subSetOf symmetric uniqueValueForClass uriStart "},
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
std::map<rdf::Id, Use> uses_of_properties(const ShapesGraph& shapes, const std::vector<bool>& is_dormant) {
    std::map<rdf::Id, Use> uses;
    for (const rdf::Triple& statement : shapes.graph().triples()) {
        if (is_dormant[statement.subject] || is_dormant[statement.object]) continue;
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

std::string advice_for(std::string_view name, std::span<const std::string> candidates) {
    for (const auto& [old_name, new_name] : renamed) {
        if (name == old_name) return fmt::format(" It is from a draft of SHACL; write sh:{}.", new_name);
    }
    return did_you_mean("sh:" + excerpt(name), candidates);
}

/// Whether the shapes declare a constraint component for this property themselves.
bool is_declared_parameter(const ShapesGraph& shapes, rdf::Id property) {
    const auto parameter = shapes.graph().find(rdf::iri(sh("parameter")));
    return std::ranges::any_of(shapes.graph().triples(), [&](const rdf::Triple& statement) {
        if (statement.predicate != parameter || shapes.shacl_name(statement.subject)) return false;
        const auto has = [&](std::string_view name) {
            return !shapes.values(statement.subject, name).empty();
        };
        return (has("validator") || has("nodeValidator") || has("propertyValidator")) &&
               std::ranges::count(shapes.values(statement.object, "path"), property, &rdf::Triple::object) !=
                   0;
    });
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
                                              counted(use.count, "time"), advice_for(*name, candidates))));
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

void refuse_extensions(const ShapesGraph& shapes, const std::vector<bool>& is_dormant) {
    const auto uses = uses_of_properties(shapes, is_dormant);
    for (const Extension& extension : extensions) {
        for (const auto& [property, use] : uses) {
            const auto name = name_in(extension.space, shapes.term(property).text);
            if (!name || !is_listed(*name, extension.properties) || is_declared_parameter(shapes, property))
                continue;
            throw Error{shapes.at(*use.first, fmt::format("{} uses {} ({}), which is not supported",
                                                          shapes.shape_name(use.first->subject),
                                                          extension.title, shapes.spell(property)))};
        }
    }
}

std::vector<std::string> vocabulary_warnings(const ShapesGraph& shapes, const std::vector<bool>& is_dormant) {
    std::vector<std::string> warnings;
    const auto properties = uses_of_properties(shapes, is_dormant);
    warn_of_false_namespace(shapes, properties, warnings);
    warn_of_unknown(shapes, properties, std::string{targets_and_parameters}.append(other_properties),
                    "a SHACL property, and is ignored", warnings);
    warn_of_unknown(shapes, uses_of_values(shapes, "rdf:type"_iri), classes,
                    "a class of SHACL that is supported", warnings);
    warn_of_unknown(shapes, uses_of_values(shapes, sh("severity")), severities,
                    "a SHACL severity, and counts as a violation", warnings);
    warn_of_imports(shapes, warnings);
    return warnings;
}

}  // namespace lodpress::shapes
