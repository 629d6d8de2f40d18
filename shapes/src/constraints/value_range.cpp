#include <compare>

#include "constraints/families.hpp"
#include "xsd/datatypes.hpp"

namespace lodpress::shapes {
namespace {

using Order = std::partial_ordering;

void read_bound(ShapeReader& reader, std::string_view name, const std::string& words,
                bool (*is_within)(Order)) {
    const rdf::Triple* parameter = reader.one(name);
    if (parameter == nullptr) return;
    const rdf::Term literal = reader.graph().term(parameter->object);
    if (literal.kind != rdf::Kind::literal) reader.refuse(*parameter, "a literal");
    const xsd::Value bound = xsd::value_of(literal);
    if (std::holds_alternative<xsd::Opaque>(bound)) {
        reader.warn(*parameter,
                    "has the bound " + reader.spell(*parameter) + ", which no value can be compared with");
    }
    reader.add(*parameter, "must be " + words + " " + reader.spell(*parameter),
               on_each_term([bound, is_within](const rdf::Term& term) {
                   return is_within(xsd::compare(xsd::value_of(term), bound));
               }));
}

}  // namespace

void read_value_range_constraints(ShapeReader& reader) {
    read_bound(reader, "minExclusive", "more than", [](Order order) { return std::is_gt(order); });
    read_bound(reader, "minInclusive", "at least", [](Order order) { return std::is_gteq(order); });
    read_bound(reader, "maxExclusive", "less than", [](Order order) { return std::is_lt(order); });
    read_bound(reader, "maxInclusive", "at most", [](Order order) { return std::is_lteq(order); });
}

}  // namespace lodpress::shapes
