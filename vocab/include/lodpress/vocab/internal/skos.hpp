#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "lodpress/rdf/graph.hpp"

// Reading SKOS from a graph, in whichever of its equal forms it is stated.
namespace lodpress::vocab {

enum class LabelKind : std::uint8_t { preferred, alternative, hidden };

/// A triple from `subject` to each of its labels as a literal, also where SKOS-XL gives it a resource.
std::vector<rdf::Triple> labels_of(const rdf::Graph& graph, rdf::Id subject, LabelKind kind);

/// The triples of `property`, and those of `inverse` turned round: by subject, and each pair once. Literals
/// are left out.
std::vector<rdf::Triple> links_by(const rdf::Graph& graph, std::string_view property,
                                  std::string_view inverse = {});

bool has_type(const rdf::Graph& graph, rdf::Id subject, std::string_view type);

}  // namespace lodpress::vocab
