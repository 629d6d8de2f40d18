#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace lodpress::mapping {

/// One label of one concept.
struct Label {
    std::string text;
    std::string iri;
    std::string preferred;  ///< the concept's preferred label, in the same language if it has one
    bool is_preferred = false;
    bool is_deprecated = false;
};

/// The preferred, alternative and hidden labels in a file of SKOS or SKOS-XL, in any RDF syntax.
std::vector<Label> read_labels(const std::filesystem::path& file);

}  // namespace lodpress::mapping
