#pragma once

#include "values/description.hpp"

// Statements that follow from those which each value has made.
namespace lodpress::mapping {

/// What one value came to in the default layers.
struct Stated {
    const Item* item = nullptr;
    Ref value = 0;
    rdf::Term term;                          ///< of `value`
    std::string_view words;                  ///< the literal's text, the node's label, or else the IRI
    bool is_node = false;                    ///< it is an IRI that the record describes
    std::vector<std::string_view> relators;  ///< codes
    std::vector<Ref> same_as;                ///< its authority records, and its other IRIs
};

/// In the order of the values, and only for those of the fields that `fits`.
std::vector<Stated> stated_values(const Description& description, bool (*fits)(const Slot&));

/// The layers `schema` and `bibframe`, where they are asked for.
void add_wider_layers(Description& description);
/// Links the places that are given by ISO 3166 code or by TGN number.
void add_place_codes(Description& description);

}  // namespace lodpress::mapping
