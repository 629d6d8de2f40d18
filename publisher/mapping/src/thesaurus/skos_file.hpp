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
    std::string language;  ///< of `preferred`
};

struct SkosFile {
    std::vector<Label> labels;                                 ///< preferred, alternative and hidden
    std::vector<std::pair<std::string, std::string>> broader;  ///< a concept and one above it; sorted
};

/// From SKOS or SKOS-XL, in any RDF syntax.
SkosFile read_skos(const std::filesystem::path& file);

}  // namespace lodpress::mapping
