#include "lodpress/catalog/internal/catalog.hpp"

#include <algorithm>
#include <tuple>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::catalog {
namespace {

/// Lower case, without accents, and with one space for each run of ASCII punctuation.
std::string sort_key_of(std::string_view label) {
    const std::string plain = is_ascii(label) ? std::string{label} : without_accents(label);
    std::string key;
    key.reserve(plain.size());
    for (const char c : plain) {
        if (is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80) {
            key += to_lower(c);
        } else if (!key.empty() && key.back() != ' ') {
            key += ' ';
        }
    }
    return key;
}

bool sorts_before(const Item* a, const Item* b) {
    return std::tie(a->sort_key, a->path) < std::tie(b->sort_key, b->path);
}

std::string_view folder_of(std::string_view path) {
    return path.substr(0, path.find('/') + 1);
}

}  // namespace

void Item::seal() {
    sort_key = sort_key_of(label);
    hash = hash64(path, hash64(label, hash64(byline, hash64(date, count))));
}

std::uint64_t Record::signature() const {
    const auto dates =
        combine(static_cast<std::uint64_t>(entry->created), static_cast<std::uint64_t>(entry->modified));
    return combine(combine(entry->stored_hash, hash), dates);
}

Catalog::Catalog(const Contents& contents) : contents_{contents} {
    add_records();
    std::vector<Record*> by_title;
    by_title.reserve(records_.size());
    for (Record& record : records_) by_title.push_back(&record);
    std::ranges::sort(by_title, sorts_before);
    by_title_.assign(by_title.begin(), by_title.end());
    link_records(by_title);
    add_nodes(std::move(by_title));
    sort_nodes();
}

void Catalog::add_records() {
    records_.reserve(contents_.entries.size());
    for (const LedgerEntry& entry : contents_.entries) {
        if (!entry.is_live()) continue;
        const Summary& summary = entry.summary;
        records_.push_back(
            {{vocab::layout::record_path(entry.key), summary.title, summary.byline, summary.date}, &entry});
        records_.back().seal();
    }
}

void Catalog::link_records(const std::vector<Record*>& by_title) {
    const auto key_of = [](const Record& record) -> const std::string& { return record.entry->key; };
    for (Record* record : by_title) {
        const Summary& summary = record->entry->summary;
        if (summary.year) by_year_[*summary.year].push_back(record);
        for (const std::string& key : summary.links) {
            const auto target = std::ranges::lower_bound(records_, key, {}, key_of);
            if (target == records_.end() || key_of(*target) != key) continue;
            record->linked.push_back(&*target);
            target->referrers.push_back(record);
        }
    }
}

void Catalog::add_nodes(std::vector<Record*> by_title) {
    std::vector<const Mention*> mentions;
    mentions.reserve(contents_.mentions.size());
    for (const auto& [hash, mention] : contents_.mentions) mentions.push_back(&mention);
    std::ranges::sort(mentions, {},
                      [](const auto* mention) { return std::tie(mention->iri, mention->hash); });

    std::unordered_map<std::uint64_t, std::pair<Node*, std::string_view>> targets(mentions.size());
    nodes_.reserve(mentions.size());
    for (const Mention* mention : mentions) {
        if (nodes_.empty() || nodes_.back().path != mention->iri) {
            nodes_.push_back(
                {{mention->iri, mention->label}, vocab::layout::is_node_path(mention->iri), mention->scheme});
        }
        Node& node = nodes_.back();
        node.mentions.push_back(mention);
        node.signature = combine(node.signature, mention->hash);
        targets.try_emplace(mention->hash, &node, mention->link);
    }

    std::ranges::stable_sort(by_title, std::greater{},
                             [](const Record* record) { return record->entry->summary.year; });
    for (const Record* record : by_title) {
        for (const std::uint64_t hash : record->entry->summary.mentions) {
            const auto target = targets.find(hash);
            if (target == targets.end()) throw Error{"the ledger is damaged; restore it from a backup"};
            const auto& [node, link] = target->second;
            node->records.push_back(record);
            node->links.push_back(link);
        }
    }
}

void Catalog::sort_nodes() {
    Items by_label;
    for (Node& node : nodes_) {
        node.count = node.records.size();
        node.seal();
        if (node.has_page) by_label.push_back(&node);
        // One concept may be in several schemes, each of which needs its page.
        for (const Mention* mention : node.mentions) {
            if (!node.has_page || mention->scheme.empty()) continue;
            Items& concepts = schemes_[mention->scheme];
            if (concepts.empty() || concepts.back() != &node) concepts.push_back(&node);
        }
    }
    std::ranges::sort(by_label, sorts_before);
    for (const Item* node : by_label) folders_[folder_of(node->path)].push_back(node);
    for (auto& [scheme, concepts] : schemes_) std::ranges::sort(concepts, sorts_before);
}

const Items& Catalog::nodes_in(std::string_view folder) const {
    static const Items none;
    const auto found = folders_.find(folder);
    return found == folders_.end() ? none : found->second;
}

}  // namespace lodpress::catalog
