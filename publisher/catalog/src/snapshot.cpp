#include "lodpress/catalog/internal/snapshot.hpp"

#include <algorithm>
#include <utility>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/parallel.hpp"

#include "lodpress/dataset/internal/ledger_path.hpp"
#include "lodpress/rdf/internal/formatter.hpp"
#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::catalog {
namespace {

namespace fs = std::filesystem;

using Take = std::function<void(std::string_view)>;

constexpr std::size_t records_in_block = 32;
constexpr std::size_t mentions_in_block = 512;
constexpr std::size_t blocks_per_thread = 8;

/// Makes blocks of text on all cores, while those of the round before are handed over in order.
class Blocks {
public:
    explicit Blocks(const Take& take) : take_{take} {}

    [[nodiscard]] std::size_t at_once() const { return blocks_per_thread * threads_; }

    void make(std::size_t count, std::size_t in_block,
              const std::function<void(std::size_t, std::string&)>& append) {
        for (std::size_t first = 0; first < count; first += at_once() * in_block) {
            parallel_for(1 + at_once(), threads_, [&](std::size_t job) {
                if (job == 0) return hand_over();
                const std::size_t start = first + (job - 1) * in_block;
                for (std::size_t i = start; i < std::min(start + in_block, count); ++i)
                    append(i, making_[job - 1]);
            });
            std::swap(making_, made_);
        }
    }

    void hand_over() {
        for (std::string& text : made_) {
            if (!text.empty()) take_(text);
            text.clear();
        }
    }

private:
    const Take& take_;
    unsigned threads_ = usable_cores();
    std::vector<std::string> making_{at_once()};
    std::vector<std::string> made_{at_once()};
};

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

std::vector<Mention> Snapshot::node_mentions() const {
    std::vector<Mention> mentions = ledger_->mentions();
    std::erase_if(mentions, [&](const Mention& mention) {
        const auto resource =
            vocab::layout::is_minted_path(mention.iri) ? std::nullopt : ledger_->entry(mention.iri);
        return resource && resource->is_live();
    });
    std::ranges::sort(mentions, {},
                      [](const Mention& mention) { return std::tie(mention.iri, mention.hash); });
    return mentions;
}

void Snapshot::write_triples(const Take& take) const {
    const auto formatter = rdf::make_formatter(rdf::Syntax::ntriples, {});
    Blocks blocks{take};
    const auto page_size = static_cast<std::int64_t>(blocks.at_once() * records_in_block);
    for (auto page = ledger_->entries({}, page_size); !page.empty();
         page = ledger_->entries(page.back().key, page_size)) {
        blocks.make(page.size(), records_in_block, [&](std::size_t i, std::string& lines) {
            if (!page[i].is_live()) return;
            const rdf::Graph graph = graphs_.of(page[i]).published;
            formatter->append(lines, graph, own_subjects(page[i], graph));
        });
    }
    const std::vector<Mention> mentions = node_mentions();
    blocks.make(mentions.size(), mentions_in_block, [&](std::size_t i, std::string& lines) {
        const std::string& iri = mentions[i].iri;
        if (i > 0 && mentions[i - 1].iri == iri) return;
        rdf::GraphBuilder node;
        for (; i < mentions.size() && mentions[i].iri == iri; ++i)
            graphs_.packer().unpack(mentions[i].graph, node);
        formatter->append(lines, node.build(), std::array<rdf::Id, 1>{0});
    });
    blocks.hand_over();
}

rdf::Graph Snapshot::vocabulary_graph() const {
    rdf::GraphBuilder graph;
    for (const vocab::VocabularyInfo& each : vocabulary_.vocabularies()) vocabulary_.describe(each, graph);
    return graph.build();
}

}  // namespace lodpress::catalog
