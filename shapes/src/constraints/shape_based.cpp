#include <fmt/core.h>

#include <algorithm>

#include "constraints/families.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::shapes {
namespace {

bool value_has_path(const ShapeReader& reader, const rdf::Triple& parameter) {
    return !reader.graph().values(parameter.object, "path").empty();
}

void read_node(ShapeReader& reader, const rdf::Triple& parameter) {
    if (reader.graph().says_true(parameter.object, "deactivated")) return;
    if (value_has_path(reader, parameter)) reader.refuse(parameter, "a shape with no sh:path");
    const ShapeNumber shape = reader.shape(parameter);
    Rule& rule = reader.add(
        parameter, "must conform to " + reader.spell(parameter),
        on_each_value([shape](const Visit& visit, Node node) { return visit.conforms(shape, node); }));
    rule.causes = {shape};
}

/// One constraint serves them all, since the results are those of the property shapes.
void read_properties(ShapeReader& reader, std::span<const rdf::Triple> parameters) {
    std::vector<ShapeNumber> shapes;
    for (const rdf::Triple& parameter : parameters) {
        if (reader.graph().says_true(parameter.object, "deactivated")) continue;
        if (!value_has_path(reader, parameter)) reader.refuse(parameter, "a shape with an sh:path");
        shapes.push_back(reader.shape(parameter));
    }
    reader.add(parameters.front(), "", on_all_values([shapes](Visit& visit) {
                   for (const Value& value : visit.values()) {
                       for (const ShapeNumber shape : shapes) {
                           visit.include(shape, value);
                           if (visit.is_settled()) return;
                       }
                   }
               }));
}

/// Which values an sh:qualifiedValueShape counts.
struct Qualification {
    ShapeNumber shape = 0;
    std::vector<ShapeNumber> siblings;

    [[nodiscard]] Values select(const Visit& visit) const {
        Values selected;
        for (const Value& value : visit.values()) {
            const auto is_met = [&](ShapeNumber other) { return visit.conforms(other, value.node); };
            if (is_met(shape) && std::ranges::none_of(siblings, is_met)) selected.push_back(value);
        }
        return selected;
    }
};

std::vector<ShapeNumber> read_siblings(ShapeReader& reader, const rdf::Triple& own) {
    const ShapesGraph& shapes = reader.graph();
    std::vector<ShapeNumber> siblings;
    for (const rdf::Triple* parent : reader.uses_as("property")) {
        for (const rdf::Triple& child : shapes.values(parent->subject, "property")) {
            for (const rdf::Triple& sibling : shapes.values(child.object, "qualifiedValueShape")) {
                if (sibling.object != own.object) siblings.push_back(reader.shape(sibling, true));
            }
        }
    }
    return siblings;
}

void read_qualified(ShapeReader& reader) {
    const rdf::Triple* shape = reader.one("qualifiedValueShape");
    const rdf::Triple* minimum = reader.one("qualifiedMinCount");
    const rdf::Triple* maximum = reader.one("qualifiedMaxCount");
    const std::size_t least = minimum == nullptr ? 0 : reader.count(*minimum);
    const std::size_t most = maximum == nullptr ? 0 : reader.count(*maximum);
    const bool is_disjoint = reader.is_true(reader.one("qualifiedValueShapesDisjoint"));
    const rdf::Triple* bound = minimum == nullptr ? maximum : minimum;
    if (shape == nullptr) {
        if (bound != nullptr)
            reader.warn(*bound, "has a qualified count but no sh:qualifiedValueShape, so it is ignored");
        return;
    }
    reader.require_path(*shape);
    if (bound == nullptr)
        reader.warn(*shape, "has an sh:qualifiedValueShape but no qualified count, so it is ignored");

    Qualification qualification{reader.shape(*shape, maximum != nullptr), {}};
    if (is_disjoint) qualification.siblings = read_siblings(reader, *shape);
    const auto words = [&](std::string_view side, std::size_t count) {
        return fmt::format("must have {} {} conforming to {}{}", side, counted(count, "value"),
                           reader.spell(*shape), is_disjoint ? " and to none of its siblings" : "");
    };
    if (minimum != nullptr) {
        reader.add(*minimum, words("at least", least), on_all_values([qualification, least](Visit& visit) {
            const std::size_t count = qualification.select(visit).size();
            if (count < least) visit.fail(count, nullptr);
        }));
    }
    if (maximum != nullptr) {
        reader.add(*maximum, words("at most", most), on_all_values([qualification, most](Visit& visit) {
            const Values selected = qualification.select(visit);
            if (selected.size() > most) visit.fail(selected.size(), selected[most].statement);
        }));
    }
}

}  // namespace

void read_shape_based_constraints(ShapeReader& reader) {
    for (const rdf::Triple& parameter : reader.all("node")) read_node(reader, parameter);
    if (const auto parameters = reader.all("property"); !parameters.empty())
        read_properties(reader, parameters);
    read_qualified(reader);
}

}  // namespace lodpress::shapes
