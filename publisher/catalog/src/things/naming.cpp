#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/catalog/internal/things.hpp"
#include "lodpress/vocab/internal/skos.hpp"

namespace lodpress::catalog {
namespace {

struct Nouns {
    std::string_view heading, one, many;
};

// In the order of Thing::Kind.
constexpr auto nouns = std::to_array<Nouns>({{"Concept scheme", "scheme", "schemes"},
                                             {"Ontology", "ontology", "ontologies"},
                                             {"Concept", "concept", "concepts"},
                                             {"Collection", "collection", "collections"},
                                             {"Class", "class", "classes"},
                                             {"Property", "property", "properties"},
                                             {"Resource", "resource", "resources"},
                                             {"Label", "label", "labels"}});

std::string on_one_line(std::string_view text) {
    std::string line;
    for (const char c : trim(text)) {
        if (!is_space(c) || !line.ends_with(' ')) line += is_space(c) ? ' ' : c;
    }
    return line;
}

}  // namespace

std::string_view Thing::noun() const {
    return iri.empty() ? "Vocabulary" : nouns.at(static_cast<std::size_t>(kind)).heading;
}

std::string extent_of(std::span<const Thing* const> things) {
    std::array<std::uint64_t, nouns.size()> counts{};
    for (const Thing* thing : things)
        counts.at(static_cast<std::size_t>(thing->kind)) += thing->is_vocabulary() ? 0U : 1U;
    std::vector<std::string> parts;
    for (std::size_t kind = 0; kind < counts.size(); ++kind) {
        if (counts.at(kind) > 0)
            parts.push_back(counted(counts.at(kind), nouns.at(kind).one, nouns.at(kind).many));
    }
    if (parts.size() < 2) return parts.empty() ? "no terms" : parts.front();
    return join(std::span{parts}.first(parts.size() - 1), ", ") + " and " + parts.back();
}

int rank_of_language(std::string_view language, std::string_view wanted) {
    const auto primary = [](std::string_view tag) { return tag.substr(0, tag.find('-')); };
    if (wanted.empty()) wanted = "en";
    if (equal_ignoring_case(language, wanted)) return 0;
    if (equal_ignoring_case(primary(language), primary(wanted))) return 1;
    if (language.empty()) return 2;
    return equal_ignoring_case(primary(language), "en") ? 3 : 4;
}

std::string name_of(const Resource& resource, std::string_view language) {
    constexpr std::size_t longest = 300;
    std::vector<rdf::Triple> labels =
        vocab::labels_of(resource.graph(), resource.id(), vocab::LabelKind::preferred);
    for (const std::string_view property : {term::label, "dcterms:title"_iri, "dc:title"_iri, "foaf:name"_iri,
                                            "schema:name"_iri, std::string_view{"http://schema.org/name"},
                                            "madsrdf:authoritativeLabel"_iri, "skosxl:literalForm"_iri}) {
        std::ranges::copy(resource.graph().about(resource.id(), property), std::back_inserter(labels));
    }
    std::erase_if(labels, [&](const rdf::Triple& label) {
        return !resource.at(label.object).is_literal() || trim(resource.at(label.object).text()).empty();
    });
    if (!labels.empty()) {
        const rdf::Triple best = std::ranges::min(labels, {}, [&](const rdf::Triple& label) {
            return rank_of_language(resource.at(label.object).term().language, language);
        });
        return excerpt(on_one_line(resource.at(best.object).text()), longest);
    }
    std::string_view iri = resource.text();
    while (iri.ends_with('/') || iri.ends_with('#')) iri.remove_suffix(1);
    const std::string name = percent_decoded(local_name(iri));
    return excerpt(is_utf8(name) ? name : local_name(iri), longest);
}

}  // namespace lodpress::catalog
