#include <algorithm>

#include "constraints/families.hpp"

namespace lodpress::shapes {
namespace {

std::vector<ShapeNumber> read_shapes(ShapeReader& reader, const rdf::Triple& parameter,
                                     bool is_negative = false) {
    std::vector<ShapeNumber> shapes;
    for (const rdf::Triple& member : reader.members(parameter))
        shapes.push_back(reader.shape(member, is_negative));
    return shapes;
}

auto is_met_by(const Visit& visit, Node node) {
    return [&visit, node](ShapeNumber shape) { return visit.conforms(shape, node); };
}

void read_not(ShapeReader& reader, const rdf::Triple& parameter) {
    reader.add(parameter, "must not conform to " + reader.spell(parameter),
               on_each_value([shape = reader.shape(parameter, true)](const Visit& visit, Node node) {
                   return !visit.conforms(shape, node);
               }));
}

void read_and(ShapeReader& reader, const rdf::Triple& parameter) {
    const auto shapes = read_shapes(reader, parameter);
    Rule& rule = reader.add(parameter, "must conform to all of " + reader.spell(parameter),
                            on_each_value([shapes](const Visit& visit, Node node) {
                                return std::ranges::all_of(shapes, is_met_by(visit, node));
                            }));
    rule.causes = shapes;
}

void read_or(ShapeReader& reader, const rdf::Triple& parameter) {
    reader.add(parameter, "must conform to at least one of " + reader.spell(parameter),
               on_each_value([shapes = read_shapes(reader, parameter)](const Visit& visit, Node node) {
                   return std::ranges::any_of(shapes, is_met_by(visit, node));
               }));
}

void read_xone(ShapeReader& reader, const rdf::Triple& parameter) {
    reader.add(parameter, "must conform to exactly one of " + reader.spell(parameter),
               on_each_value([shapes = read_shapes(reader, parameter, true)](const Visit& visit, Node node) {
                   return std::ranges::count_if(shapes, is_met_by(visit, node)) == 1;
               }));
}

}  // namespace

void read_logical_constraints(ShapeReader& reader) {
    for (const rdf::Triple& parameter : reader.all("not")) read_not(reader, parameter);
    for (const rdf::Triple& parameter : reader.all("and")) read_and(reader, parameter);
    for (const rdf::Triple& parameter : reader.all("or")) read_or(reader, parameter);
    for (const rdf::Triple& parameter : reader.all("xone")) read_xone(reader, parameter);
}

}  // namespace lodpress::shapes
