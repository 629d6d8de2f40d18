#include "lodpress/catalog/internal/snapshot.hpp"

#include <algorithm>
#include <utility>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/dataset/internal/ledger_path.hpp"
#include "lodpress/rdf/internal/formatter.hpp"

namespace lodpress::catalog {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t records_in_block = 64;
constexpr std::size_t block_size = std::size_t{1} << 18U;

std::unique_ptr<const Ledger> standing_ledger(const fs::path& folder) {
    const fs::path manifest = open_publication(folder).site() / manifest_name;
    const fs::path file = dataset::ledger_in(folder);
    if (!fs::exists(file))
        throw Error{Location{file.string()}, "the ledger of this publication is missing; restore it"};
    for (std::string standing = read_file(manifest);;) {
        auto ledger = std::make_unique<const Ledger>(file, standing);
        if (ledger->setting(manifest_name) == standing) return ledger;
        // Either a run has just finished, or the ledger is from a backup and may have what the site has
        // withdrawn.
        const std::string before = std::exchange(standing, read_file(manifest));
        if (standing == before) {
            throw Error{
                Location{folder.string()},
                "the site and the ledger disagree, as after one was restored from a backup; publish again"};
        }
    }
}

}  // namespace

Snapshot::Snapshot(const fs::path& folder)
    : ledger_{standing_ledger(folder)},
      publication_{parse_manifest(ledger_->setting(manifest_name))},
      settings_{stored_settings(*ledger_)},
      vocabulary_{settings_.namespaces, settings_.profiles},
      graphs_{*ledger_, vocabulary_.namespaces(), settings_.profiles, settings_.layers} {
    publication_.folder = folder;
}

bool Snapshot::is_complete_in(const fs::path& folder) {
    return fs::exists(dataset::ledger_in(folder)) && has_all_settings(*standing_ledger(folder));
}

void Snapshot::write_triples(const std::function<void(std::string_view)>& take) const {
    const auto formatter = rdf::make_formatter(rdf::Syntax::ntriples, {});
    std::string lines;
    for (auto page = ledger_->entries({}, records_in_block); !page.empty();
         page = ledger_->entries(page.back().key, records_in_block)) {
        for (const LedgerEntry& entry : page) {
            if (!entry.is_live()) continue;
            const rdf::Graph graph = graphs_.of(entry).published;
            formatter->append(lines, graph, Resource{graph}.own_subjects());
        }
        if (!lines.empty()) take(lines);
        lines.clear();
    }
    std::vector<Mention> mentions = ledger_->mentions();
    std::ranges::sort(mentions, {},
                      [](const Mention& mention) { return std::tie(mention.iri, mention.hash); });
    rdf::GraphBuilder node;
    for (std::size_t i = 0; i < mentions.size(); ++i) {
        graphs_.packer().unpack(mentions[i].graph, node);
        const bool is_last = i + 1 == mentions.size();
        if (!is_last && mentions[i + 1].iri == mentions[i].iri) continue;
        formatter->append(lines, node.build(), std::array<rdf::Id, 1>{0});
        if (is_last || lines.size() >= block_size) take(std::exchange(lines, {}));
    }
}

rdf::Graph Snapshot::vocabulary_graph() const {
    rdf::GraphBuilder graph;
    for (const vocab::VocabularyInfo& each : vocabulary_.vocabularies()) vocabulary_.describe(each, graph);
    return graph.build();
}

}  // namespace lodpress::catalog
