// Where an IRI leads when its record gets another id, or when this version reads a heading better than the
// first did.
#include <algorithm>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/revision.hpp"
#include "lodpress/entities/internal/comparison.hpp"
#include "lodpress/entities/internal/recognition.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::catalog {
namespace {

namespace layout = vocab::layout;
using Nameless = entities::Prior::Nameless;

bool is_of_word(char c) {
    return is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80;
}

/// Its words with nothing between them. The bytes need not be UTF-8.
std::string squeezed(std::string_view bytes) {
    std::string text;
    for (const char c : bytes) {
        if (is_of_word(c)) text += to_lower(c);
    }
    return text;
}

bool has_words_of(std::string label, std::string_view squeezed_text) {
    std::ranges::replace_if(label, std::not_fn(is_of_word), ' ');
    return std::ranges::all_of(
        split(label, ' '), [&](std::string_view word) { return contains(squeezed_text, to_lower(word)); });
}

std::string_view folder_of(std::string_view path) {
    return path.substr(0, path.rfind('/') + 1);
}

/// A correction takes something off the end of a label, such as a role, or puts back what was cut off.
const Mention* corrected_form(const Mention& old, std::span<const Mention* const> fresh) {
    constexpr std::size_t shortest_label = 2;
    const std::string before = squeezed(old.label);
    const Mention* best = nullptr;
    std::size_t longest = shortest_label - 1;
    for (const Mention* mention : fresh) {
        const std::string now = squeezed(mention->label);
        const std::size_t shared = std::min(now.size(), before.size());
        if (folder_of(mention->iri) != folder_of(old.iri) || shared < longest ||
            now.compare(0, shared, before, 0, shared) != 0)
            continue;
        best = shared > longest ? mention : nullptr;
        longest = shared;
    }
    return best;
}

/// Any id but the plainest gives a key that ends in a hash too, after an underscore.
bool is_hash(std::string_view key) {
    return entities::may_be_hash(key) && !contains(key, "_");
}

Nameless texts_of(const Ledger& ledger, const GraphPacker& packer, const LedgerEntry& entry) {
    rdf::GraphBuilder builder;
    packer.unpack(ledger.graphs(entry.graphs).published, builder);
    const rdf::Graph graph = builder.build();
    Nameless nameless{entry.key, entry.summary.title};
    for (const rdf::Triple& triple : graph.triples()) {
        const rdf::Term object = graph.term(triple.object);
        if (object.kind == rdf::Kind::literal) nameless.value_hashes.push_back(hash64(object.text));
    }
    return nameless;
}

}  // namespace

// Between records of the present format a change is the cataloger's, who may have meant another thing.
void Revision::note_corrected_nodes(const LedgerEntry& before, const LedgerEntry& now) {
    if (before.source_hash != 0) return;
    std::map<std::string_view, const Mention*> lost;
    for (const std::uint64_t hash : before.summary.mentions) {
        const auto found = mentions_.find(hash);
        if (found != mentions_.end() && layout::is_node_path(found->second.iri))
            lost.emplace(found->second.iri, &found->second);
    }
    std::vector<const Mention*> fresh;
    for (const std::uint64_t hash : now.summary.mentions) {
        const Mention& mention = mentions_.at(hash);
        if (lost.erase(mention.iri) == 0) fresh.push_back(&mention);
    }
    if (lost.empty()) return;
    const StoredSource source = ledger_.source(now.graphs).value_or(StoredSource{});
    const std::string public_text = squeezed(source.values) + squeezed(source.original.bytes);
    for (const auto& [path, mention] : lost) {
        // An IRI holds its label, which must not outlast the value that it was made from.
        if (!has_words_of(mention->label, public_text)) continue;
        const Mention* heir = corrected_form(*mention, fresh);
        result_.heirs[std::string{path}].insert(heir != nullptr ? heir->iri : layout::record_path(now.key));
    }
}

void Revision::note_moved_records() {
    const auto move = [&](const std::string& from, const std::string& to) {
        verdict_on(from).fate = Fate::moved;
        if (const auto& entry = verdict_on(to).entry) note_corrected_nodes(*live_entry(from), *entry);
        result_.heirs[layout::record_path(from)] = {layout::record_path(to)};
    };
    const auto is_missing = [&](const std::string& key) {
        return live_entry(key) != nullptr && verdict_on(key).fate == Fate::absent;
    };
    std::multimap<std::string, const LedgerEntry*> missing_by_title;
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        const LedgerEntry& entry = entries_[i];
        if (entry.is_live() && !entry.is_resource() && verdicts_[i].fate == Fate::absent &&
            entities::may_be_hash(entry.key))
            missing_by_title.emplace(entities::comparison_key(entry.summary.title), &entry);
    }
    if (missing_by_title.empty()) return;

    std::vector<Nameless> newcomers;
    for (const auto& [key, verdict] : newcomers_) {
        // One that is named by a hash again has had its turn in the survey, which lets it keep its IRI.
        if (!verdict.entry || verdict.entry->is_resource() || is_hash(key)) continue;
        std::string as_decimal;
        vocab::append_id_key(as_decimal, key + ".0");
        if (is_missing(as_decimal)) {
            move(as_decimal, key);
        } else if (missing_by_title.contains(entities::comparison_key(verdict.entry->summary.title))) {
            newcomers.push_back(texts_of(ledger_, packer_, *verdict.entry));
        }
    }
    std::vector<Nameless> missing;
    for (const auto& [title, entry] : missing_by_title) {
        if (!newcomers.empty() && is_hash(entry->key)) missing.push_back(texts_of(ledger_, packer_, *entry));
    }
    for (const auto& [newcomer, known] : entities::recognised(newcomers, missing, false))
        move(missing[known].key, newcomers[newcomer].key);
}

}  // namespace lodpress::catalog
