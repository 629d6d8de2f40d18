#pragma once

#include <map>

#include "lodpress/vocab/internal/field.hpp"

namespace lodpress::vocab {

enum class Targets : std::uint8_t {
    records,   ///< the resources that the profile itself maps
    any_data,  ///< where the table names no class, also whatever has one of its properties
};

/// Why a generated shape is there.
struct ShapeRule {
    const Field* field = nullptr;
    std::string name;
    /// That a value is not of its kind, which the mapper reports in more detail.
    bool is_about_kind = false;
    bool is_about_absence = false;
};

struct ProfileShapes {
    rdf::Graph graph;
    std::map<rdf::Id, ShapeRule> rules;  ///< by the shape's id in `graph`
};

ProfileShapes make_shapes(const Profile& profile, const Namespaces& namespaces, Targets targets);

/// What is wrong with a regular expression of the field's, if anything is.
std::optional<std::string> pattern_fault(const Field& field);

}  // namespace lodpress::vocab
