// The shapes of a profile, and those among them that say how many values a field has.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "lodpress/base/internal/text.hpp"
#include "shapes/builder.hpp"

namespace lodpress::vocab {
namespace {

using Properties = ShapeBuilder::Properties;

std::string_view need(std::optional<Severity> severity) {
    if (severity == Severity::violation) return "required";
    return severity == Severity::warning ? "expected" : "recommended";
}

class CountRules {
public:
    CountRules(ShapeBuilder& shapes, const Profile& profile) : shapes_{shapes}, profile_{profile} {}

    void add(const Field& field) {
        if (field.is_mandatory && field.conditions.empty()) add_required(field);
        if (field.is_mandatory && !field.conditions.empty()) add_required_if(field);
        if (field.when_group_missing.has_value() && groups_.insert(field.group).second) add_group(field);
        add_most(
            field, "not-repeatable", field.when_repeated, 1,
            fmt::format("{} takes one value but has several; keep one, and move the rest to another field",
                        field.label));
        if (const auto most = field.rules.most) {
            add_most(field, "too-many", Severity::warning, *most,
                     fmt::format("{0} has more than {1} values; keep the {1} that matter most", field.label,
                                 *most));
        }
        if (const auto least = field.rules.least) add_least(field, *least);
    }

    /// The shapes that stand apart from the resource's, and so need its targets too.
    std::vector<rdf::Id> node_rules;

private:
    [[nodiscard]] const std::vector<Field>& fields() const { return profile_.definition().fields; }

    // A URL shares dcterms:identifier with other identifiers, but alone makes a link; and an editor
    // shares dcterms:contributor, but alone has that relator.
    rdf::Id path(const Field& field) {
        if (!field.rules.role.empty() && field.local.empty() && !field.dcterms.empty()) {
            return shapes_.term(fmt::format("relators:{}", field.rules.role));
        }
        const bool is_link = field.kind == ValueKind::url && field.local.empty() && field.rules.is_link;
        return is_link ? shapes_.term("foaf:page") : path_of(shapes_, field, field.property());
    }

    // Concepts from several fields share dcterms:subject, and are told apart by their scheme.
    Properties count(const Field& field, bool is_least, std::size_t number) {
        const bool is_shared = std::ranges::count(fields(), field.property(), &Field::property) > 1;
        if (!is_shared || field.kind != ValueKind::concept_ || !contains(field.scheme, ":")) {
            return {{is_least ? "sh:minCount" : "sh:maxCount", shapes_.number(number)}};
        }
        const rdf::Id in_scheme = shapes_.node(
            {{"sh:path", shapes_.term("skos:inScheme")}, {"sh:hasValue", shapes_.term(field.scheme)}});
        return {{"sh:qualifiedValueShape", in_scheme},
                {is_least ? "sh:qualifiedMinCount" : "sh:qualifiedMaxCount", shapes_.number(number)}};
    }

    rdf::Id having(const Field& field, Properties properties) {
        properties.emplace_back("sh:path", path(field));
        return shapes_.node(properties);
    }

    void add_required(const Field& field) {
        const std::string_view lack =
            field.kind == ValueKind::url ? "has no URL; give one in full, from http on" : "empty";
        shapes_.add_property_rule({&field, "required", false, true}, field.when_missing,
                                  fmt::format("{} is {} but {}", field.label, need(field.when_missing), lack),
                                  path(field), count(field, true, 1));
    }

    void add_group(const Field& field) {
        std::optional<Severity> severity;
        std::set<std::string> properties;
        std::vector<rdf::Id> paths;
        for (const Field& member : fields()) {
            if (member.group != field.group) continue;
            if (member.when_group_missing)
                severity = std::min(severity.value_or(Severity::info), *member.when_group_missing);
            const std::string& widest = member.dcterms.empty() ? member.property() : member.dcterms;
            if (!widest.empty() && properties.insert(widest).second)
                paths.push_back(path_of(shapes_, member, widest));
        }
        shapes_.add_property_rule({&field, "required", false, true}, severity,
                                  fmt::format("No {} is given, and one is {}; fill in {}", field.group,
                                              need(severity), group_members(profile_, field)),
                                  shapes_.any_of(paths), {{"sh:minCount", shapes_.number(1)}});
    }

    rdf::Id holding(const Condition& condition) {
        const Field& other = *std::ranges::find(fields(), condition.field, &Field::label);
        if (condition.pattern.empty()) return having(other, count(other, true, condition.more_than + 1));
        const rdf::Id property = shapes_.term(other.property());
        const rdf::Id matching =
            shapes_.node({{"sh:pattern", shapes_.text(condition.pattern)}, {"sh:flags", shapes_.text("i")}});
        return shapes_.node(
            {{"sh:path", shapes_.any_of({property, shapes_.list({property, shapes_.term("rdfs:label")})})},
             {"sh:qualifiedValueShape", matching},
             {"sh:qualifiedMinCount", shapes_.number(1)}});
    }

    void add_required_if(const Field& field) {
        std::vector<rdf::Id> conditions;
        std::vector<std::string> causes;
        for (const Condition& condition : field.conditions) {
            conditions.push_back(holding(condition));
            causes.push_back(condition.field);
        }
        const rdf::Id exempt =
            shapes_.node({{"sh:not", shapes_.node({{"sh:or", shapes_.list(conditions)}})}});
        add_either({&field, "required-if", false, true}, field.when_missing,
                   fmt::format("{} is {} but empty: this record's {} calls for it", field.label,
                               need(field.when_missing), join(causes, " or ")),
                   {having(field, count(field, true, 1)), exempt});
    }

    void add_most(const Field& field, const std::string& rule, std::optional<Severity> severity,
                  std::size_t most, const std::string& message) {
        if (severity.has_value())
            shapes_.add_property_rule({&field, rule}, severity, message, path(field),
                                      count(field, false, most));
    }

    void add_least(const Field& field, std::size_t least) {
        add_either({&field, "too-few"}, Severity::warning,
                   fmt::format("{} has too few values; give at least {}", field.label, least),
                   {having(field, count(field, true, least)), having(field, count(field, false, 0))});
    }

    void add_either(const ShapeRule& rule, std::optional<Severity> severity, const std::string& message,
                    const std::vector<rdf::Id>& choices) {
        node_rules.push_back(
            shapes_.add_rule(rule, severity, message,
                             {{"rdf:type", shapes_.term("sh:NodeShape")}, {"sh:or", shapes_.list(choices)}}));
    }

    ShapeBuilder& shapes_;
    const Profile& profile_;
    std::set<std::string> groups_;
};

Properties start_targets(ShapeBuilder& shapes, const Profile::Definition& profile, Targets targets) {
    Properties found{{"sh:targetClass", shapes.term(profile.resource_class)}};
    for (const std::string& name : profile.classes) found.emplace_back("sh:targetClass", shapes.term(name));
    bool is_told = profile.has_own_class || !profile.classes.empty();
    for (const ShapeTarget& target : profile.targets) {
        if (target.shape != profile.fields.front().shape) continue;
        found.emplace_back(target.property, shapes.term(target.term));
        is_told = true;
    }
    if (targets == Targets::records || is_told) return found;
    for (const Field& field : profile.fields) {
        const bool is_telling = !field.property().empty() && field.local != "rdf:type" &&
                                !field.is_about_record() &&
                                std::ranges::count(profile.nested, field.property(), &Field::property) == 0;
        if (is_telling) found.emplace_back("sh:targetSubjectsOf", shapes.term(field.property()));
    }
    return found;
}

// A further shape applies to its targets, and to the values that name it or failing that to its class.
void add_nested_targets(ShapeBuilder& shapes, const Profile::Definition& profile) {
    for (const ShapeTarget& target : profile.targets) {
        if (target.shape != profile.fields.front().shape)
            shapes.add(shapes.node_shape(target.shape), {{target.property, shapes.term(target.term)}});
    }
    for (const Field& field : profile.nested) {
        const bool is_named = std::ranges::count(profile.fields, field.shape, &Field::value_shape) != 0 ||
                              std::ranges::count(profile.nested, field.shape, &Field::value_shape) != 0;
        if (is_named || field.local != "rdf:type" || field.constraint_type == "IRIstem" ||
            !field.node_type.ends_with("iri"))
            continue;
        for (const std::string& name : field.constraint_items()) {
            shapes.add(shapes.node_shape(field.shape), {{"sh:targetClass", shapes.term(name)}});
        }
    }
}

}  // namespace

ProfileShapes make_shapes(const Profile& profile, const Namespaces& namespaces, Targets targets) {
    const Profile::Definition& definition = profile.definition();
    ShapeBuilder shapes{definition.declared_in(namespaces), definition.name};
    const rdf::Id start = shapes.node_shape(definition.fields.front().shape);
    const Properties target = start_targets(shapes, definition, targets);
    shapes.add(start, {{"rdfs:label", shapes.text(definition.title)}});
    shapes.add(start, target);

    CountRules counts{shapes, profile};
    for (const auto* fields : {&definition.fields, &definition.nested}) {
        for (const Field& field : *fields) {
            if (field.property().empty()) continue;
            counts.add(field);
            add_value_rules(shapes, profile, field);
            for (const rdf::Id rule : std::exchange(counts.node_rules, {})) {
                const bool is_nested = fields == &definition.nested;
                shapes.add(is_nested ? shapes.node_shape(field.shape) : rule,
                           is_nested ? Properties{{"sh:node", rule}} : target);
            }
        }
    }
    add_nested_targets(shapes, definition);
    return shapes.build();
}

}  // namespace lodpress::vocab
