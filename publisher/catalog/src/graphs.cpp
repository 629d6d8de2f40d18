#include "lodpress/catalog/internal/graphs.hpp"

#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/vocab/internal/field.hpp"
#include "lodpress/vocab/internal/layout.hpp"
#include "recovered_values.hpp"

namespace lodpress::catalog {

Graphs::Graphs(const Ledger& ledger, const vocab::Namespaces& namespaces,
               std::span<const vocab::Profile> profiles, mapping::Layers layers)
    : ledger_{ledger}, namespaces_{namespaces}, packer_{namespaces.base()}, layers_{layers} {
    for (const vocab::Profile& profile : profiles) {
        ProfileTerms& terms = profiles_.emplace(profile.name(), ProfileTerms{profile}).first->second;
        for (const vocab::Field& field : profile.definition().fields) {
            if (field.kind != vocab::ValueKind::record_date || field.local.empty() || field.is_private)
                continue;
            if (field.dcterms == "dcterms:issued") terms.created = namespaces.expand(field.local);
            if (field.dcterms == "dcterms:modified") terms.modified = namespaces.expand(field.local);
        }
    }
}

rdf::Graph Graphs::dated(std::string_view packed, const LedgerEntry& entry, mapping::Layers layers) const {
    rdf::GraphBuilder graph;
    graph.reserve(packed.size() / 24, 2 * packed.size());
    const std::string resource = packer_.absolute(vocab::layout::record_path(entry.key));
    const std::string about = resource + std::string{vocab::layout::record_fragment};
    graph.intern(rdf::iri(resource));
    packer_.unpack(packed, graph);

    const auto state = [&](std::string_view property, const rdf::Term& value) {
        graph.add(rdf::iri(about), rdf::iri(property), value);
    };
    const auto supply = [&](std::string_view dcterms, std::string_view local, std::int64_t time) {
        const std::string text = utc_timestamp(time);
        const rdf::Term date = rdf::typed(text, "xsd:dateTime"_iri);
        if (layers.local && !local.empty()) state(local, date);
        if (layers.dcterms) state(dcterms, date);
    };
    if (layers.dcterms) {
        state(term::type, rdf::iri("dcat:CatalogRecord"_iri));
        state("foaf:primaryTopic"_iri, rdf::iri(resource));
    }
    const ProfileTerms& local = profiles_.at(entry.profile);
    if (!entry.summary.has_created) supply("dcterms:issued"_iri, local.created, entry.created);
    if (!entry.summary.has_modified) supply("dcterms:modified"_iri, local.modified, entry.modified);
    return graph.build();
}

Graphs::OfRecord Graphs::of(const LedgerEntry& entry) const {
    const StoredGraphs stored = ledger_.graphs(entry.graphs);
    if (entry.is_resource()) {
        rdf::GraphBuilder share;
        GraphPacker::verbatim().unpack(stored.published, share);
        return {share.build()};
    }
    OfRecord graphs{dated(stored.published, entry, layers_)};
    if (!stored.shown.empty()) graphs.in_default_layers = dated(stored.shown, entry, {});
    return graphs;
}

Graphs::OfSource Graphs::source_of(const LedgerEntry& entry) const {
    const vocab::Profile& profile = profile_of(entry);
    if (auto stored = ledger_.source(entry.graphs))
        return {{std::move(stored->values), profile}, std::move(stored->original)};
    const StoredGraphs stored = ledger_.graphs(entry.graphs);
    rdf::GraphBuilder graph;
    packer_.unpack(stored.shown.empty() ? stored.published : stored.shown, graph);
    return {{recovered_values(graph.build(), profile, namespaces_), profile}, {}};
}

const vocab::Profile& Graphs::profile_of(const LedgerEntry& entry) const {
    return profiles_.at(entry.profile).profile;
}

void Graphs::describe(const Node& node, rdf::GraphBuilder& graph) const {
    for (const Mention* mention : node.mentions) packer_.unpack(mention->graph, graph);
}

void Graphs::describe(const LedgerEntry& resource, rdf::GraphBuilder& graph) const {
    const StoredGraphs stored = ledger_.graphs(resource.graphs);
    GraphPacker::verbatim().unpack(stored.shown.empty() ? stored.published : stored.shown, graph);
}

std::vector<rdf::Id> own_subjects(const LedgerEntry& entry, const rdf::Graph& graph) {
    return entry.is_resource() ? graph.subjects() : Resource{graph}.own_subjects();
}

}  // namespace lodpress::catalog
