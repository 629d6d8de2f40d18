#include <algorithm>

#include "constraints/families.hpp"

namespace lodpress::shapes {
namespace {

void read_closed(ShapeReader& reader) {
    std::vector<rdf::Id> allowed;
    if (const rdf::Triple* ignored = reader.one("ignoredProperties")) {
        for (const rdf::Triple& member : reader.members(*ignored)) allowed.push_back(reader.iri(member));
    }
    const rdf::Triple* parameter = reader.one("closed");
    if (!reader.is_true(parameter)) return;
    for (const rdf::Triple& property : reader.all("property")) {
        for (const rdf::Triple& path : reader.graph().values(property.object, "path")) {
            const auto steps = reader.graph().list(path.object);
            allowed.push_back(steps && steps->size() == 1 ? steps->front() : path.object);
        }
    }
    std::ranges::sort(allowed);
    reader.add(*parameter, "is not allowed here", on_all_values([allowed](Visit& visit) {
        for (const Value& value : visit.values()) {
            for (const rdf::Triple& statement : visit.data().about(value.node)) {
                if (!visit.data().is_among(statement.predicate, allowed)) visit.fail(statement);
            }
        }
    }));
}

void read_has_value(ShapeReader& reader, const rdf::Triple& parameter) {
    const std::string verb = reader.all("path").empty() ? "must be " : "must have the value ";
    reader.add(parameter, verb + reader.spell(parameter),
               on_all_values([wanted = parameter.object](Visit& visit) {
                   const auto values = visit.values();
                   if (std::ranges::find(values, visit.data().node(wanted), &Value::node) != values.end())
                       return;
                   visit.fail(values.size(), values.empty() ? nullptr : values.front().statement);
               }));
}

void read_in(ShapeReader& reader, const rdf::Triple& parameter) {
    std::vector<rdf::Id> members;
    for (const rdf::Triple& member : reader.members(parameter)) members.push_back(member.object);
    std::ranges::sort(members);
    reader.add(parameter, "must be one of " + reader.spell(parameter),
               on_each_value([members](const Visit& visit, Node node) {
                   return visit.data().is_among(node, members);
               }));
}

}  // namespace

void read_other_constraints(ShapeReader& reader) {
    read_closed(reader);
    for (const rdf::Triple& parameter : reader.all("hasValue")) read_has_value(reader, parameter);
    if (const rdf::Triple* parameter = reader.one("in")) read_in(reader, *parameter);
}

}  // namespace lodpress::shapes
