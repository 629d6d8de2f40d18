#pragma once

#include <array>
#include <memory>
#include <utility>

#include "evaluation.hpp"
#include "shape_reader.hpp"

// The constraint components of SHACL, in the families that the specification sorts them into.
namespace lodpress::shapes {

void read_value_type_constraints(ShapeReader& reader);
void read_cardinality_constraints(ShapeReader& reader);
void read_value_range_constraints(ShapeReader& reader);
void read_string_constraints(ShapeReader& reader);
void read_property_pair_constraints(ShapeReader& reader);
void read_logical_constraints(ShapeReader& reader);
void read_shape_based_constraints(ShapeReader& reader);
void read_other_constraints(ShapeReader& reader);
void read_sparql_based_constraints(ShapeReader& reader);

/// Those that the shapes graph declares, for read_sparql_based_constraints().
std::vector<Component> read_components(Compilation& compilation);

inline constexpr std::array constraint_families{
    read_cardinality_constraints, read_value_type_constraints,    read_value_range_constraints,
    read_string_constraints,      read_property_pair_constraints, read_other_constraints,
    read_logical_constraints,     read_shape_based_constraints,   read_sparql_based_constraints,
};

/// A constraint on the values together, from a function of the Visit.
template <typename Check>
std::unique_ptr<Constraint> on_all_values(Check check) {
    class Adapter final : public Constraint {
    public:
        explicit Adapter(Check function) : function_{std::move(function)} {}
        void check(Visit& visit) const override { function_(visit); }

    private:
        Check function_;
    };
    return std::make_unique<Adapter>(std::move(check));
}

/// A constraint that each value must meet, from a predicate on the Visit and the value's node.
template <typename Test>
std::unique_ptr<Constraint> on_each_value(Test accepts) {
    return on_all_values([accepts = std::move(accepts)](Visit& visit) {
        for (const Value& value : visit.values()) {
            if (!accepts(visit, value.node)) visit.fail(value);
            if (visit.is_settled()) return;
        }
    });
}

/// The same, from a predicate on the value's term.
template <typename Test>
std::unique_ptr<Constraint> on_each_term(Test accepts) {
    return on_each_value([accepts = std::move(accepts)](const Visit& visit, Node node) {
        return accepts(visit.data().term(node));
    });
}

}  // namespace lodpress::shapes
