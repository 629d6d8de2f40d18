// What the survey is told of earlier runs, so that names, subjects and records with no id keep their IRIs.
#include <algorithm>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/catalog/internal/revision.hpp"
#include "lodpress/vocab/internal/layout.hpp"
#include "stored_record.hpp"

namespace lodpress::catalog {
namespace {

void add_once(std::vector<std::string>& list, std::string_view text) {
    if (list.empty() || list.back() != text) list.emplace_back(text);
}

void add_details(const Mention& mention, const GraphPacker& packer, entities::Prior::Node& node) {
    // Most nodes have only a class and a label, and these words are in the bytes of those with more.
    const auto marks = {"exactMatch", "IdentifiedByAuthority", "sameAs", "altLabel", "issn"};
    if (std::ranges::none_of(marks, [&](const char* mark) { return contains(mention.graph, mark); })) return;
    rdf::GraphBuilder builder;
    packer.unpack(mention.graph, builder);
    const rdf::Graph graph = builder.build();
    const Resource described{graph};
    for (const std::string_view property :
         {"skos:exactMatch"_iri, "madsrdf:isIdentifiedByAuthority"_iri, "owl:sameAs"_iri, "foaf:page"_iri}) {
        for (const Resource& id : described.values(property)) {
            if (property != "foaf:page"_iri || contains(id.text(), "/ISSN/")) add_once(node.ids, id.text());
        }
    }
    for (const Resource& label : described.values("skos:altLabel"_iri))
        add_once(node.other_labels, label.text());
}

}  // namespace

entities::Prior Revision::prior() {
    entities::Prior prior{.is_batch = rules_.is_batch};
    std::vector<const Mention*> mentions;
    for (const auto& [hash, mention] : mentions_) {
        if (vocab::layout::is_node_path(mention.iri)) mentions.push_back(&mention);
    }
    std::ranges::sort(mentions, {},
                      [](const Mention* mention) { return std::tie(mention->iri, mention->hash); });
    for (const Mention* mention : mentions) {
        if (prior.nodes.empty() || prior.nodes.back().path != mention->iri)
            prior.nodes.push_back({mention->iri, mention->label});
        add_details(*mention, packer_, prior.nodes.back());
    }
    for (const LedgerEntry& entry : entries_) {
        if (entry.is_live() && !entry.is_resource())
            prior.records.push_back({entry.key, entry.summary.title, entry.summary.numbers});
    }
    prior.describe = [this](std::string_view key) {
        entities::Prior::Nameless nameless{std::string{key}};
        const LedgerEntry& entry = *live_entry(key);
        const StoredRecord record = StoredRecord::load(ledger_, entry, profile_of(entry), namespaces_);
        for (const PublicValue& value : record.values.all()) {
            nameless.value_hashes.push_back(hash64(value.text));
            if (value.use == mapping::Use::title) nameless.title = value.text;
        }
        return nameless;
    };
    return prior;
}

}  // namespace lodpress::catalog
