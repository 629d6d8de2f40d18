#include "lodpress/vocab/internal/skos.hpp"

#include <algorithm>
#include <array>

#include "lodpress/base/internal/namespaces.hpp"

namespace lodpress::vocab {

std::vector<rdf::Triple> labels_of(const rdf::Graph& graph, rdf::Id subject, LabelKind kind) {
    constexpr std::array plain{"skos:prefLabel"_iri, "skos:altLabel"_iri, "skos:hiddenLabel"_iri};
    constexpr std::array extended{"skosxl:prefLabel"_iri, "skosxl:altLabel"_iri, "skosxl:hiddenLabel"_iri};
    const auto stated = graph.about(subject, plain.at(static_cast<std::size_t>(kind)));
    std::vector<rdf::Triple> labels{stated.begin(), stated.end()};
    for (const rdf::Triple& link : graph.about(subject, extended.at(static_cast<std::size_t>(kind)))) {
        for (const rdf::Triple& form : graph.about(link.object, "skosxl:literalForm"_iri)) {
            if (std::ranges::count(labels, form.object, &rdf::Triple::object) == 0)
                labels.push_back({subject, link.predicate, form.object, link.origin});
        }
    }
    std::erase_if(labels, [&](const rdf::Triple& label) {
        return graph.term(label.object).kind != rdf::Kind::literal;
    });
    return labels;
}

std::vector<rdf::Triple> links_by(const rdf::Graph& graph, std::string_view property,
                                  std::string_view inverse) {
    const auto forward = graph.find(rdf::iri(property));
    const auto backward = inverse.empty() ? std::nullopt : graph.find(rdf::iri(inverse));
    std::vector<rdf::Triple> links;
    for (const rdf::Triple& triple : graph.triples()) {
        if (triple.predicate != forward && triple.predicate != backward) continue;
        if (graph.term(triple.object).kind == rdf::Kind::literal) continue;
        if (triple.predicate == forward) links.push_back(triple);
        if (triple.predicate == backward)
            links.push_back({triple.object, triple.predicate, triple.subject, triple.origin});
    }
    const auto ends = [](const rdf::Triple& link) { return std::pair{link.subject, link.object}; };
    std::ranges::stable_sort(links, {}, ends);
    links.erase(std::ranges::unique(links, {}, ends).begin(), links.end());
    return links;
}

bool has_type(const rdf::Graph& graph, rdf::Id subject, std::string_view type) {
    return std::ranges::any_of(graph.about(subject, "rdf:type"_iri), [&](const rdf::Triple& triple) {
        return graph.term(triple.object) == rdf::iri(type);
    });
}

}  // namespace lodpress::vocab
