#include "data/dumps.hpp"

#include <algorithm>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "data/dump_index.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/parallel.hpp"
#include "lodpress/catalog/internal/resource.hpp"

namespace lodpress::site {
namespace {

// A block ends wherever a path's hash says so, and so a change moves no other block's bounds.
constexpr std::uint64_t records_per_block = 4;
constexpr std::uint64_t nodes_per_block = 64;
constexpr std::size_t blocks_per_thread = 96;  // in a round; more would not stay in the cache

using Texts = std::array<std::string, dump_formats.size()>;

struct Members {
    std::span<const Record> records;
    std::span<const Node> nodes;
    std::span<const Thing> things;
};

class DumpMaker {
public:
    DumpMaker(const Site& site, const DumpIndex& earlier) : site_{site} {
        divide(std::span{site.catalog.records()}, records_per_block, &Members::records, &Record::signature);
        divide(std::span{site.catalog.nodes()}, nodes_per_block, &Members::nodes,
               [&](const Node& node) { return is_thing(node) ? 0 : node.signature; });
        divide(site.things.all(), nodes_per_block, &Members::things,
               [](const Thing& thing) { return thing.entry->stored_hash; });
        index_.signature = site.signature(index_.signature);
        index_.names = earlier.names;
        if (site.options.rebuild) return;
        for (const Block& block : earlier.blocks) earlier_blocks_[block.signature] = &block;
    }

    [[nodiscard]] std::uint64_t signature() const { return index_.signature; }

    DumpIndex write(const std::atomic<bool>& is_awaited) {
        const auto scratch_for = [&](const DumpFormat& format) {
            return site_.stage().folders().scratch / format.name;
        };
        for (const DumpFormat& format : dump_formats) {
            earlier_files_.push_back(stage::File::open(site_.stage().folders().site / format.path));
            files_.emplace_back(scratch_for(format), format, site_.formatter(format.syntax));
        }
        write_blocks(is_awaited);
        for (std::size_t i = 0; i < dump_formats.size(); ++i) {
            index_.files[i] = files_[i].finish();
            site_.stage().adopt(dump_formats[i].path, scratch_for(dump_formats[i]));
        }
        return std::move(index_);
    }

private:
    template <typename Member, typename Signature>
    void divide(std::span<const Member> all, std::uint64_t usual_size,
                std::span<const Member> Members::* part, Signature signature_of) {
        std::uint64_t content = 0;
        for (std::size_t first = 0, i = 0; i < all.size(); ++i) {
            content = catalog::combine(content, std::invoke(signature_of, all[i]));
            if (i + 1 < all.size() &&
                hash64(all[i].path, all[i].fragment.empty() ? 0 : hash64(all[i].fragment)) % usual_size != 0)
                continue;
            members_.emplace_back().*part = all.subspan(first, i + 1 - first);
            index_.blocks.push_back({site_.signature(content)});
            index_.signature = catalog::combine(index_.signature, std::exchange(content, 0));
            first = i + 1;
        }
    }

    /// Each round makes some blocks while the files take those of the round before.
    void write_blocks(const std::atomic<bool>& is_awaited) {
        const std::size_t total = members_.size();
        const std::size_t blocks_at_once = blocks_per_thread * site_.threads;
        std::vector<Texts> making(blocks_at_once);
        std::vector<Texts> made(blocks_at_once);
        for (std::size_t first = 0, waiting = 0; first < total || waiting > 0; std::swap(making, made)) {
            const std::size_t count = std::min(blocks_at_once, total - first);
            parallel_for(files_.size() + count, site_.threads, [&](std::size_t job) {
                if (job < files_.size()) {
                    append(job, first - waiting, std::span{made}.first(waiting));
                } else if (const std::size_t i = job - files_.size(); !copy(first + i, making[i])) {
                    make(first + i, making[i]);
                }
            });
            first += count;
            waiting = count;
            if (is_awaited) site_.progress("Writing dumps", first, total);
        }
    }

    void append(std::size_t format, std::size_t first, std::span<const Texts> texts) {
        for (std::size_t i = 0; i < texts.size(); ++i) {
            Block& block = index_.blocks[first + i];
            block.pieces[format].offset = files_[format].append(texts[i][format], block.unzipped);
        }
    }

    /// False if the block is new, or the dumps no longer have it as it was written.
    bool copy(std::size_t number, Texts& texts) {
        const auto earlier = earlier_blocks_.find(index_.blocks[number].signature);
        if (earlier == earlier_blocks_.end()) return false;
        for (std::size_t i = 0; i < texts.size(); ++i) {
            if (!earlier_files_[i].is_open()) return false;
            const Block::Piece& piece = earlier->second->pieces[i];
            earlier_files_[i].read(texts[i], piece.offset, piece.size);
            if (hash64(texts[i]) != piece.hash) return false;
        }
        index_.blocks[number] = *earlier->second;
        return true;
    }

    void make(std::size_t number, Texts& texts) {
        Tally tally;
        for (std::string& text : texts) text.clear();
        for (const Record& record : members_[number].records) add(record, texts, tally);
        for (const Node& node : members_[number].nodes) add(node, texts, tally);
        for (const Thing& thing : members_[number].things) add(thing, texts, tally);

        Block& block = index_.blocks[number];
        for (std::size_t i = 0; i < texts.size(); ++i) {
            if (dump_formats[i].is_gzipped) block.unzipped = deflate_piece(texts[i]);
            block.pieces[i] = {0, texts[i].size(), hash64(texts[i])};
        }
        block.tally = tally.packed();
        const std::scoped_lock lock{naming_};
        tally.give_names(index_.names);
    }

    /// `nested` is for the formats that put a record's nodes inside it, and `flat` for the others.
    void add(const rdf::Graph& graph, std::span<const rdf::Id> flat, std::span<const rdf::Id> nested,
             Texts& texts) const {
        for (std::size_t i = 0; i < texts.size(); ++i) {
            const rdf::Formatter& formatter = site_.formatter(dump_formats[i].syntax);
            const std::span<const rdf::Id> subjects = formatter.nests() ? nested : flat;
            if (subjects.empty()) continue;
            if (!texts[i].empty()) texts[i] += formatter.separator();
            formatter.append(texts[i], graph, subjects);
        }
    }

    void add(const Record& record, Texts& texts, Tally& tally) const {
        const rdf::Graph graph = site_.graphs.of(*record.entry).published;
        const std::vector<rdf::Id> own = Resource{graph}.own_subjects();
        add(graph, own, graph.subjects(), texts);
        tally.add(graph, own);
    }

    void add(const Thing& thing, Texts& texts, Tally& tally) const {
        const rdf::Graph graph = site_.graphs.of(*thing.entry).published;
        const std::vector<rdf::Id> subjects = graph.subjects();
        add(graph, subjects, subjects, texts);
        tally.add(graph, subjects);
    }

    /// Then its vocabulary says all that the records do of it.
    [[nodiscard]] bool is_thing(const Node& node) const {
        return !node.has_page && site_.things.find(node.path) != nullptr;
    }

    void add(const Node& node, Texts& texts, Tally& tally) const {
        if (is_thing(node)) return;
        rdf::GraphBuilder builder;
        site_.graphs.describe(node, builder);
        const rdf::Graph graph = builder.build();
        constexpr std::array<rdf::Id, 1> subject{0};
        add(graph, subject, {}, texts);
        tally.add(graph, subject);
    }

    const Site& site_;
    DumpIndex index_;
    std::vector<Members> members_;  // of each block
    std::unordered_map<std::uint64_t, const Block*> earlier_blocks_;
    std::vector<stage::File> earlier_files_;
    std::vector<DumpFile> files_;
    std::mutex naming_;
};

}  // namespace

std::future<Dumps> start_dumps(const Site& site, std::string& index, const std::atomic<bool>& is_awaited) {
    auto dumps = std::make_unique<DumpIndex>(DumpIndex::unpack(index));
    auto maker = std::make_unique<DumpMaker>(site, *dumps);
    bool is_needed = dumps->signature != maker->signature();
    for (std::size_t i = 0; i < dump_formats.size(); ++i) {
        std::error_code missing;
        is_needed |= site.stage().claim(dump_formats[i].path, maker->signature());
        is_needed |= std::filesystem::file_size(site.stage().folders().site / dump_formats[i].path,
                                                missing) != dumps->files[i].size;
    }
    return std::async(is_needed && site.threads > 1 ? std::launch::async : std::launch::deferred,
                      [is_needed, &index, &is_awaited, dumps = std::move(dumps), maker = std::move(maker)] {
                          if (is_needed) {
                              *dumps = maker->write(is_awaited);
                              index = dumps->packed();
                          }
                          return Dumps{dumps->files, dumps->statistics()};
                      });
}

}  // namespace lodpress::site
