#include "stored_record.hpp"

#include "recovered_values.hpp"

namespace lodpress::catalog {

StoredRecord StoredRecord::load(const Ledger& ledger, const LedgerEntry& entry, const vocab::Profile& profile,
                                const vocab::Namespaces& namespaces) {
    const GraphPacker packer{namespaces.base()};
    const StoredGraphs stored = ledger.graphs(entry.graphs);
    std::optional<StoredSource> source = ledger.source(entry.graphs);
    Unpacker origins{source ? std::string_view{source->origins} : ""};
    const auto unpacked = [&](std::string_view bytes) {
        rdf::GraphBuilder graph;
        packer.unpack(bytes, graph, source ? &origins : nullptr);
        return graph.build();
    };
    rdf::Graph published = unpacked(stored.published);
    std::optional<rdf::Graph> shown;
    if (!stored.shown.empty()) shown = unpacked(stored.shown);
    if (!source) source = {recovered_values(shown ? *shown : published, profile, namespaces)};
    return {std::move(published),
            std::move(shown),
            {std::move(source->values), profile},
            std::move(source->original)};
}

void StoredRecord::change_graphs(const std::function<rdf::Graph(const rdf::Graph&)>& change) {
    published = change(published);
    if (in_default_layers) in_default_layers = change(*in_default_layers);
}

std::optional<Version> StoredRecord::version(const LedgerEntry& entry, std::span<const PublicValue> kept,
                                             const vocab::Namespaces& namespaces) const {
    const Summary& summary = entry.summary;
    return version_of({entry.key, entry.profile, published, in_default_layers, kept, original, summary.source,
                       summary.nonfiling, summary.numbers},
                      &entry, GraphPacker{namespaces.base()}, namespaces.expand("lp:yearStart"));
}

}  // namespace lodpress::catalog
