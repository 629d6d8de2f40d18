#include "lodpress/vocab/internal/dcmi.hpp"

#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::vocab {
namespace {

// An element first, then its refinements. The last row's properties refine no element.
constexpr std::array<std::string_view, 16> families{
    "contributor",
    "coverage spatial temporal",
    "creator",
    "date available created dateAccepted dateCopyrighted dateSubmitted issued modified valid",
    "description abstract tableOfContents",
    "format extent medium",
    "identifier bibliographicCitation",
    "language",
    "publisher",
    ("relation conformsTo hasFormat hasPart hasVersion isFormatOf isPartOf isReferencedBy isReplacedBy "
     "isRequiredBy isVersionOf references replaces requires"),
    "rights accessRights license",
    "source",
    "subject",
    "title alternative",
    "type",
    ("accrualMethod accrualPeriodicity accrualPolicy audience educationLevel instructionalMethod mediator "
     "provenance rightsHolder"),
};

constexpr std::string_view dcterms = "dcterms:";

}  // namespace

const std::vector<std::string>& dcmi_properties() {
    static const std::vector<std::string> properties = [] {
        std::vector<std::string> all;
        for (const std::string_view family : families) {
            for (const std::string_view name : split(family, ' '))
                all.push_back(std::string{dcterms}.append(name));
        }
        return all;
    }();
    return properties;
}

std::string simple_element(std::string_view dcterms_curie) {
    if (!dcterms_curie.starts_with(dcterms)) return {};
    dcterms_curie.remove_prefix(dcterms.size());
    for (const std::string_view family : std::span{families}.first(families.size() - 1)) {
        const auto names = split(family, ' ');
        if (std::ranges::find(names, dcterms_curie) != names.end()) return "dc:" + std::string{names.front()};
    }
    return {};
}

std::string ct_parent(std::string_view curie) {
    if (!curie.starts_with("ct-")) return {};
    return "ct:" + std::string{curie.substr(3, curie.find(':') - 3)};
}

}  // namespace lodpress::vocab
