#include "lodpress/catalog/internal/graphs.hpp"

#include "lodpress/base/internal/clock.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/vocab/internal/field.hpp"
#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::catalog {

Graphs::Graphs(const Ledger& ledger, const vocab::Namespaces& namespaces,
               std::span<const vocab::Profile> profiles, mapping::Layers layers)
    : ledger_{ledger}, packer_{namespaces.base()}, layers_{layers} {
    for (const vocab::Profile& profile : profiles) {
        DateTerms& terms = date_terms_[profile.name()];
        for (const vocab::Field& field : profile.definition().fields) {
            if (field.kind != vocab::ValueKind::record_date || field.local.empty() || field.is_private)
                continue;
            if (field.dcterms == "dcterms:issued") terms.created = namespaces.expand(field.local);
            if (field.dcterms == "dcterms:modified") terms.modified = namespaces.expand(field.local);
        }
    }
}

rdf::Graph Graphs::dated(std::string_view packed, const Record& record, mapping::Layers layers) const {
    rdf::GraphBuilder graph;
    graph.reserve(packed.size() / 24, 2 * packed.size());
    const std::string resource = packer_.absolute(record.path);
    const std::string about = resource + std::string{vocab::layout::record_fragment};
    graph.intern(rdf::iri(resource));
    packer_.unpack(packed, graph);

    const auto state = [&](std::string_view property, const rdf::Term& value) {
        graph.add(rdf::iri(about), rdf::iri(property), value);
    };
    const auto supply = [&](std::string_view dcterms, std::string_view local, std::int64_t time) {
        const std::string text = utc_timestamp(time);
        const rdf::Term date = rdf::typed(text, "http://www.w3.org/2001/XMLSchema#dateTime");
        if (layers.local && !local.empty()) state(local, date);
        if (layers.dcterms) state(dcterms, date);
    };
    if (layers.dcterms) {
        state(term::type, rdf::iri("http://www.w3.org/ns/dcat#CatalogRecord"));
        state("http://xmlns.com/foaf/0.1/primaryTopic", rdf::iri(resource));
    }
    const LedgerEntry& entry = *record.entry;
    const DateTerms& local = date_terms_.at(entry.profile);
    if (!entry.summary.has_created) supply("http://purl.org/dc/terms/issued", local.created, entry.created);
    if (!entry.summary.has_modified)
        supply("http://purl.org/dc/terms/modified", local.modified, entry.modified);
    return graph.build();
}

Graphs::OfRecord Graphs::of(const Record& record) const {
    const StoredGraphs stored = ledger_.graphs(record.entry->graphs);
    OfRecord graphs{dated(stored.published, record, layers_)};
    if (!stored.shown.empty()) graphs.in_default_layers = dated(stored.shown, record, {});
    return graphs;
}

void Graphs::describe(const Node& node, rdf::GraphBuilder& graph) const {
    for (const Mention* mention : node.mentions) packer_.unpack(mention->graph, graph);
}

}  // namespace lodpress::catalog
