#include <algorithm>

#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/catalog/internal/snapshot.hpp"
#include "lodpress/exports/internal/export.hpp"
#include "lodpress/rdf/internal/formatter.hpp"

namespace lodpress::exports {

dataset::Account write_rdf(const catalog::Snapshot& snapshot, rdf::Syntax syntax, Output& output) {
    constexpr std::int64_t records_in_page = 256;
    rdf::Style style = snapshot.vocabulary().style();
    style.graph = snapshot.publication().base + "dataset";
    const auto formatter = rdf::make_formatter(syntax, style);
    dataset::Account account;
    std::string text;
    const auto write = [&](const rdf::Graph& graph, const std::vector<rdf::Id>& subjects) {
        text = account.triples == 0 ? "" : formatter->separator();
        formatter->append(text, graph, subjects);
        output.write(text);
        for (const rdf::Id subject : subjects) account.triples += graph.about(subject).size();
    };

    output.write(formatter->head());
    const catalog::Ledger& ledger = snapshot.ledger();
    for (auto page = ledger.entries({}, records_in_page); !page.empty();
         page = ledger.entries(page.back().key, records_in_page)) {
        for (const catalog::LedgerEntry& entry : page) {
            if (!entry.is_live()) continue;
            const rdf::Graph graph = snapshot.graphs().of(entry).published;
            write(graph, catalog::own_subjects(entry, graph));
            account.records.published = ++account.records.read;
        }
    }
    const std::vector<catalog::Mention> mentions = snapshot.node_mentions();
    rdf::GraphBuilder node;
    for (std::size_t i = 0; i < mentions.size(); ++i) {
        snapshot.graphs().packer().unpack(mentions[i].graph, node);
        if (i + 1 == mentions.size() || mentions[i + 1].iri != mentions[i].iri) write(node.build(), {0});
    }
    output.write(formatter->tail());
    return account;
}

}  // namespace lodpress::exports
