#include "data/dump_index.hpp"

#include <unordered_map>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/catalog/internal/resource.hpp"

namespace lodpress::site {
namespace {

using catalog::pack_hash;
using catalog::pack_number;
using catalog::pack_text;

// A name in a tally is one of these, then an IRI.
constexpr char property_mark = 'p';
constexpr char class_mark = 'c';
constexpr char scheme_mark = 's';

Statistics::Counts& counts_for(Statistics& statistics, char mark) {
    if (mark == property_mark) return statistics.properties;
    return mark == class_mark ? statistics.classes : statistics.schemes;
}

}  // namespace

void Tally::count(char kind, std::string_view iri) {
    const auto [entry, is_new] = counts_.try_emplace(hash64(iri, static_cast<std::uint64_t>(kind)));
    if (is_new) names_[entry->first] = kind + std::string{iri};
    ++entry->second;
}

void Tally::add(const rdf::Graph& graph, std::span<const rdf::Id> subjects) {
    subjects_ += subjects.size();
    for (const rdf::Id subject : subjects) {
        triples_ += graph.about(subject).size();
        for (const rdf::Triple& triple : graph.about(subject)) {
            const std::string_view property = graph.term(triple.predicate).text;
            count(property_mark, property);
            if (property != term::type && property != term::in_scheme) continue;
            const rdf::Term value = graph.term(triple.object);
            if (value.kind == rdf::Kind::iri)
                count(property == term::type ? class_mark : scheme_mark, value.text);
        }
    }
}

std::string Tally::packed() const {
    std::string out;
    pack_number(out, triples_);
    pack_number(out, subjects_);
    for (const auto& [name, count] : counts_) {
        pack_hash(out, name);
        pack_number(out, count);
    }
    return out;
}

DumpIndex DumpIndex::unpack(std::string_view bytes) {
    DumpIndex index;
    catalog::Unpacker in{bytes};
    if (in.is_done()) return index;
    index.signature = in.hash();
    for (Dumps::Checked& file : index.files) file = {in.number(), std::string{in.text()}};
    for (std::uint64_t left = in.number(); left > 0; --left) {
        const std::uint64_t name = in.hash();
        index.names[name] = in.text();
    }
    while (!in.is_done()) {
        Block& block = index.blocks.emplace_back(Block{in.hash()});
        for (Block::Piece& piece : block.pieces) piece = {in.number(), in.number(), in.hash()};
        block.unzipped = {in.number(), in.number()};
        block.tally = in.text();
    }
    return index;
}

std::string DumpIndex::packed() const {
    std::string out;
    pack_hash(out, signature);
    for (const Dumps::Checked& file : files) {
        pack_number(out, file.size);
        pack_text(out, file.sha256);
    }
    pack_number(out, names.size());
    for (const auto& [name, text] : names) {
        pack_hash(out, name);
        pack_text(out, text);
    }
    for (const Block& block : blocks) {
        pack_hash(out, block.signature);
        for (const Block::Piece& piece : block.pieces) {
            pack_number(out, piece.offset);
            pack_number(out, piece.size);
            pack_hash(out, piece.hash);
        }
        pack_number(out, block.unzipped.size);
        pack_number(out, block.unzipped.crc);
        pack_text(out, block.tally);
    }
    return out;
}

Statistics DumpIndex::statistics() const {
    Statistics statistics;
    std::unordered_map<std::uint64_t, std::uint64_t> totals;
    for (const Block& block : blocks) {
        catalog::Unpacker in{block.tally};
        statistics.triples += in.number();
        statistics.subjects += in.number();
        while (!in.is_done()) {
            std::uint64_t& total = totals[in.hash()];
            total += in.number();
        }
    }
    for (const auto& [hash, total] : totals) {
        const std::string& name = names.at(hash);
        counts_for(statistics, name.front())[name.substr(1)] = total;
    }
    return statistics;
}

std::uint64_t Statistics::uses_of(std::string_view iri) const {
    for (const Counts* counts : {&properties, &classes, &schemes}) {
        if (const auto found = counts->find(iri); found != counts->end()) return found->second;
    }
    return 0;
}

}  // namespace lodpress::site
