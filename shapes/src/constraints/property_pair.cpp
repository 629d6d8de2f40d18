#include <algorithm>
#include <compare>

#include "constraints/families.hpp"
#include "xsd/datatypes.hpp"

namespace lodpress::shapes {
namespace {

using Order = std::partial_ordering;

/// The focus node's values for the other property of the pair.
Values values_of(const Visit& visit, rdf::Id property) {
    Values values;
    for (const rdf::Triple& statement : visit.data().about(visit.focus(), visit.data().node(property))) {
        values.push_back({statement.object, &statement});
    }
    return values;
}

enum class Fault : std::uint8_t { if_among, unless_among };

void fail_each(Visit& visit, std::span<const Value> values, Fault fault, Values others) {
    std::ranges::sort(others, {}, &Value::node);
    for (const Value& value : values) {
        const bool is_among = std::ranges::binary_search(others, value.node, {}, &Value::node);
        if (is_among == (fault == Fault::if_among)) visit.fail(value);
    }
}

void read_equals(ShapeReader& reader, const rdf::Triple& parameter) {
    reader.add(parameter, "must have the same values as " + reader.spell(parameter),
               on_all_values([property = reader.iri(parameter)](Visit& visit) {
                   const Values others = values_of(visit, property);
                   fail_each(visit, visit.values(), Fault::unless_among, others);
                   fail_each(visit, others, Fault::unless_among,
                             {visit.values().begin(), visit.values().end()});
               }));
}

void read_disjoint(ShapeReader& reader, const rdf::Triple& parameter) {
    reader.add(parameter, "must share no value with " + reader.spell(parameter),
               on_all_values([property = reader.iri(parameter)](Visit& visit) {
                   fail_each(visit, visit.values(), Fault::if_among, values_of(visit, property));
               }));
}

void check_order(Visit& visit, rdf::Id property, bool (*is_in_order)(Order)) {
    DataView& data = visit.data();
    std::vector<xsd::Value> bounds;
    for (const Value& other : values_of(visit, property))
        bounds.push_back(xsd::value_of(data.term(other.node)));
    for (const Value& value : visit.values()) {
        const xsd::Value own = xsd::value_of(data.term(value.node));
        for (const xsd::Value& bound : bounds) {
            if (!is_in_order(xsd::compare(own, bound))) visit.fail(value);
        }
    }
}

void read_order(ShapeReader& reader, std::string_view name, const std::string& words,
                bool (*is_in_order)(Order)) {
    for (const rdf::Triple& parameter : reader.all(name)) {
        reader.require_path(parameter);
        reader.add(parameter, "must be " + words + " each value of " + reader.spell(parameter),
                   on_all_values([property = reader.iri(parameter), is_in_order](Visit& visit) {
                       check_order(visit, property, is_in_order);
                   }));
    }
}

}  // namespace

void read_property_pair_constraints(ShapeReader& reader) {
    for (const rdf::Triple& parameter : reader.all("equals")) read_equals(reader, parameter);
    for (const rdf::Triple& parameter : reader.all("disjoint")) read_disjoint(reader, parameter);
    read_order(reader, "lessThan", "less than", [](Order order) { return std::is_lt(order); });
    read_order(reader, "lessThanOrEquals", "at most", [](Order order) { return std::is_lteq(order); });
}

}  // namespace lodpress::shapes
