#include "lodpress/catalog/internal/revision.hpp"

#include <algorithm>

#include "lodpress/base/internal/hash.hpp"
#include "summary.hpp"

namespace lodpress::catalog {

Revision::Revision(Ledger& ledger, const vocab::Namespaces& namespaces, std::int64_t time, Rules rules)
    : ledger_{ledger},
      packer_{namespaces.base()},
      year_property_{namespaces.expand("lp:yearStart")},
      time_{time},
      rules_{std::move(rules)},
      entries_{ledger.entries()},
      verdicts_(entries_.size()) {
    positions_.reserve(entries_.size());
    for (std::size_t i = 0; i < entries_.size(); ++i) positions_.emplace(entries_[i].key, i);
    for (Mention& mention : ledger.mentions()) mentions_[mention.hash] = std::move(mention);
}

const LedgerEntry* Revision::live_entry(std::string_view key) const {
    const auto found = positions_.find(key);
    return found != positions_.end() && entries_[found->second].is_live() ? &entries_[found->second]
                                                                          : nullptr;
}

// Leaves `prepared` empty for a record that is stored already, and otherwise as store() reads it.
void Revision::prepare(dataset::Outcome& outcome) const {
    thread_local std::string published;
    thread_local std::string shown;
    published.clear();
    shown.clear();
    packer_.pack(published, outcome.graph, outcome.graph.triples());
    if (outcome.default_graph) packer_.pack(shown, *outcome.default_graph, outcome.default_graph->triples());
    const std::uint64_t stored_hash = hash64(published, hash64(shown, hash64(outcome.profile->name())));

    std::string& out = outcome.prepared;
    out.clear();
    const LedgerEntry* stored = live_entry(outcome.key);
    if (stored != nullptr && stored->stored_hash == stored_hash) return;

    const std::vector<Mention> mentions = mentions_in(outcome.graph, packer_);
    Summary summary = summarize(outcome, packer_, year_property_);
    for (const Mention& mention : mentions) summary.mentions.push_back(mention.hash);
    std::string packed_summary;
    summary.pack(packed_summary);

    out.reserve(2 * published.size() + shown.size());
    pack_hash(out, packer_.content_hash(outcome.graph));
    pack_hash(out, stored_hash);
    for (const std::string* text : {&packed_summary, &published, &shown}) pack_text(out, *text);
    for (const Mention& mention : mentions) {
        for (const auto* text :
             {&mention.iri, &mention.label, &mention.scheme, &mention.link, &mention.graph}) {
            pack_text(out, *text);
        }
    }
}

LedgerEntry Revision::store(const dataset::Outcome& outcome) {
    Unpacker in{outcome.prepared};
    LedgerEntry entry{outcome.key, outcome.profile->name()};
    entry.content_hash = in.hash();
    entry.stored_hash = in.hash();
    entry.summary = Summary::unpack(in.text());
    const std::string_view published = in.text();
    entry.graphs = ledger_.add_graphs(published, in.text());
    for (const std::uint64_t hash : entry.summary.mentions) {
        const auto [found, is_new] = mentions_.try_emplace(hash, Mention{hash});
        Mention& mention = found->second;
        for (auto* text : {&mention.iri, &mention.label, &mention.scheme, &mention.link, &mention.graph}) {
            const std::string_view prepared = in.text();
            if (is_new) *text = prepared;
        }
        if (is_new) ledger_.add(mention);
    }
    return entry;
}

Revision::Verdict& Revision::verdict_on(const std::string& key) {
    const auto found = positions_.find(key);
    return found != positions_.end() ? verdicts_[found->second] : newcomers_[key];
}

// The last word on a record stands, except that nothing undoes a restriction.
void Revision::decide(const dataset::Outcome& outcome, Fate fate) {
    Verdict& verdict = verdict_on(outcome.key);
    if (verdict.fate == Fate::restricted) return;
    if (verdict.entry) ledger_.remove_graphs(verdict.entry->graphs);
    verdict = {fate};
    if (fate == Fate::published && !outcome.prepared.empty()) verdict.entry = store(outcome);
}

void Revision::accept(dataset::Outcome& outcome) {
    bool keeps_last_good = false;
    switch (outcome.verdict) {
        case dataset::Verdict::published: decide(outcome, Fate::published); break;
        case dataset::Verdict::withheld: decide(outcome, Fate::restricted); break;
        case dataset::Verdict::deleted: decide(outcome, Fate::deleted); break;
        case dataset::Verdict::duplicate: break;
        case dataset::Verdict::held: {
            has_nameless_ |= outcome.key.empty();
            const LedgerEntry* stored = live_entry(outcome.key);
            if (stored == nullptr || verdict_on(outcome.key).fate != Fate::absent) break;
            keeps_last_good = rules_.may_keep(*stored);
            decide(outcome, keeps_last_good ? Fate::kept : Fate::restricted);
        }
    }
    rules_.on_outcome(outcome, keeps_last_good);
}

void Revision::replace(LedgerEntry& entry, LedgerEntry next, Result& result) {
    next.created = entry.created;
    if (entry.is_live() && entry.content_hash == next.content_hash) {
        // The same triples in another order.
        next.change = entry.change;
        next.revision = entry.revision;
        next.modified = entry.modified;
        ++result.changes.unchanged;
    } else {
        next.revision = result.number;
        next.modified = std::max(time_, entry.modified);
        if (next.is_live()) next.change = entry.is_live() ? Change::changed : Change::added;
        if (next.is_live()) ++(entry.is_live() ? result.changes.changed : result.changes.added);
    }
    if (entry.is_live()) ledger_.remove_graphs(entry.graphs);
    entry = std::move(next);
    ledger_.put(entry);
}

void Revision::revise(LedgerEntry& entry, Verdict& verdict, Result& result) {
    if (entry.is_live()) ++result.live_before;
    if (verdict.entry) {
        replace(entry, std::move(*verdict.entry), result);
    } else if (verdict.fate == Fate::published) {
        ++result.changes.unchanged;
    } else if (verdict.fate == Fate::kept) {
        ++result.kept;
    } else if (!entry.is_live() || (verdict.fate == Fate::absent && rules_.is_batch)) {
        return;
    } else if (verdict.fate == Fate::absent && has_nameless_ && !rules_.withdraws_in_doubt &&
               rules_.may_keep(entry)) {
        ++result.in_doubt;
    } else {
        ++result.changes.withdrawn;
        ++(verdict.fate == Fate::restricted ? result.restricted : result.gone);
        replace(entry, LedgerEntry{entry.key, "", Change::withdrawn}, result);
    }
}

void Revision::forget_unused_mentions(Contents& contents) {
    contents.mentions.reserve(mentions_.size());
    for (const LedgerEntry& entry : contents.entries) {
        for (const std::uint64_t hash : entry.summary.mentions) {
            if (!contents.mentions.contains(hash)) contents.mentions.insert(mentions_.extract(hash));
        }
    }
    for (const auto& [hash, mention] : mentions_) ledger_.remove_mention(hash);
}

Revision::Result Revision::finish() {
    Result result;
    positions_.clear();
    for (const LedgerEntry& entry : entries_) result.number = std::max(result.number, entry.revision);
    ++result.number;
    for (std::size_t i = 0; i < entries_.size(); ++i) revise(entries_[i], verdicts_[i], result);

    std::vector<std::pair<std::string_view, Verdict*>> newcomers;
    for (auto& [key, verdict] : newcomers_) {
        if (verdict.entry) newcomers.emplace_back(key, &verdict);
    }
    std::ranges::sort(newcomers);
    const auto old_count = std::ssize(entries_);
    entries_.reserve(entries_.size() + newcomers.size());
    for (const auto& [key, verdict] : newcomers) {
        revise(entries_.emplace_back(LedgerEntry{.change = Change::withdrawn, .created = time_}), *verdict,
               result);
    }
    std::ranges::inplace_merge(entries_, entries_.begin() + old_count, {}, &LedgerEntry::key);

    result.contents.entries = std::move(entries_);
    forget_unused_mentions(result.contents);
    return result;
}

}  // namespace lodpress::catalog
