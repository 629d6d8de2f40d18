#include "lodpress/catalog/internal/revision.hpp"
#include "lodpress/catalog/internal/settings.hpp"
#include "lodpress/vocab/internal/layout.hpp"
#include "stored_record.hpp"

#include <algorithm>

namespace lodpress::catalog {

Revision::Revision(NextLedger& ledger, const vocab::Namespaces& namespaces, std::int64_t time, Rules rules)
    : ledger_{ledger},
      namespaces_{namespaces},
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

// Attaches nothing to a record that is stored already.
void Revision::prepare(dataset::Outcome& outcome) const {
    auto version = outcome.profile == nullptr
                       ? version_of_resource(outcome.graph, outcome.default_graph, outcome.source,
                                             live_entry(outcome.key))
                       : version_of({outcome.key, outcome.profile->name(), outcome.graph,
                                     outcome.default_graph, outcome.values, outcome.original, outcome.source,
                                     outcome.nonfiling, outcome.numbers},
                                    live_entry(outcome.key), packer_, year_property_);
    if (version) outcome.attachment = std::move(*version);
}

LedgerEntry Revision::store(Version& version) {
    version.entry.graphs = ledger_.add(version.graphs, version.source);
    for (Mention& mention : version.mentions) {
        const auto [found, is_new] = mentions_.try_emplace(mention.hash, std::move(mention));
        if (is_new) ledger_.add(found->second);
    }
    return std::move(version.entry);
}

Revision::Verdict& Revision::verdict_on(const std::string& key) {
    const auto found = positions_.find(key);
    return found != positions_.end() ? verdicts_[found->second] : newcomers_[key];
}

// The last word on a record stands, except that nothing undoes a restriction.
void Revision::decide(const std::string& key, Fate fate, Version* version) {
    Verdict& verdict = verdict_on(key);
    if (verdict.fate == Fate::restricted) return;
    if (verdict.entry) ledger_.remove_row(verdict.entry->graphs);
    verdict = {fate};
    if (version != nullptr) verdict.entry = store(*version);
}

// Of two rows with one id, the run takes the first. That may be another record whose id was mistyped, so it
// replaces a live record only if it has that record's title and the later row is no closer.
void Revision::settle_clash(const dataset::Outcome& outcome, const Version* version) {
    const Verdict& first = verdict_on(outcome.key);
    if (version != nullptr) clashing_titles_.insert(version->entry.summary.title);
    if (!first.entry) return;
    clashing_titles_.insert(first.entry->summary.title);
    const LedgerEntry* live = live_entry(outcome.key);
    if (live == nullptr || first.entry->content_hash == live->content_hash) return;
    const bool is_later_the_live_one =
        version != nullptr ? version->entry.summary.title == live->summary.title : outcome.is_prepared;
    if (first.entry->summary.title == live->summary.title && !is_later_the_live_one) return;
    decide(outcome.key, Fate::kept);
    result_.contested.push_back(outcome.id);
}

void Revision::accept(dataset::Outcome& outcome) {
    auto* const version = std::any_cast<Version>(&outcome.attachment);
    bool keeps_last_good = false;
    switch (outcome.verdict) {
        case dataset::Verdict::published: decide(outcome.key, Fate::published, version); break;
        case dataset::Verdict::withheld: decide(outcome.key, Fate::restricted); break;
        case dataset::Verdict::deleted: decide(outcome.key, Fate::deleted); break;
        case dataset::Verdict::duplicate: break;
        case dataset::Verdict::held:
            is_damaged_ |= outcome.key.empty();
            if (outcome.is_id_clash) settle_clash(outcome, version);
            if (live_entry(outcome.key) == nullptr) break;
            if (verdict_on(outcome.key).fate == Fate::absent) decide(outcome.key, Fate::kept);
            keeps_last_good = verdict_on(outcome.key).fate == Fate::kept;
    }
    if (rules_.on_outcome) rules_.on_outcome(outcome, keeps_last_good);
}

void Revision::restrict(const std::string& key) {
    decide(key, Fate::restricted);
}

void Revision::note_stray(const std::string& key, bool is_tombstone) {
    Verdict& verdict = verdict_on(key);
    if (verdict.fate == Fate::published) return;
    // It may have come down because it was restricted, so only its source can bring it back.
    if (is_tombstone) restrict(key);
    verdict.needs_tombstone = true;
}

void Revision::replace(LedgerEntry& entry, LedgerEntry next) {
    next.created = entry.created;
    next.stamped = std::max(time_, entry.stamped);
    if (entry.is_live() && entry.content_hash == next.content_hash) {
        // The same triples, in another order or from other values.
        next.change = entry.change;
        next.revision = entry.revision;
        next.modified = entry.modified;
        ++result_.changes.unchanged;
    } else {
        next.revision = result_.number;
        next.modified = std::max(time_, entry.modified);
        if (next.is_live()) next.change = entry.is_live() ? Change::changed : Change::added;
        if (next.is_live()) ++(entry.is_live() ? result_.changes.changed : result_.changes.added);
    }
    if (entry.is_live()) ledger_.remove_row(entry.graphs);
    entry = std::move(next);
    ledger_.put(entry);
}

void Revision::withdraw(LedgerEntry& entry, Fate fate) {
    ++result_.changes.withdrawn;
    const std::map<Fate, std::string_view> reasons{
        {Fate::deleted, "its source marks it as deleted"},
        {Fate::restricted, "it is no longer public"},
        {Fate::moved, "it has another id now, to which its IRI leads"}};
    if (rules_.on_withdrawal)
        rules_.on_withdrawal(
            entry, reasons.contains(fate) ? reasons.at(fate) : "the input lacks it, or a fix skips it");
    if (fate == Fate::restricted) {
        result_.restricted.push_back(entry.key);
    } else if (fate != Fate::moved) {
        ++result_.gone;
    }
    replace(entry, LedgerEntry{entry.key, "", Change::withdrawn});
}

// A record stays up as an earlier run published it, less what is private now.
void Revision::keep(LedgerEntry& entry, Fate fate) {
    Privacy::Redaction redaction =
        rules_.privacy != nullptr ? rules_.privacy->redact(entry) : Privacy::Redaction{};
    const bool is_outside_batch = fate == Fate::absent && rules_.is_batch;
    if (redaction.is_unsure && !is_outside_batch) return withdraw(entry, Fate::restricted);
    if (redaction.is_unsure) ++result_.unsure;
    if (!is_outside_batch) ++(fate == Fate::kept ? result_.kept : result_.in_doubt);
    if (redaction.version) replace(entry, store(*redaction.version));
}

bool Revision::is_in_doubt(const LedgerEntry& entry) const {
    return !rules_.withdraws_in_doubt && (is_damaged_ || clashing_titles_.contains(entry.summary.title));
}

void Revision::revise(LedgerEntry& entry, Verdict& verdict) {
    if (entry.is_live()) ++result_.live_before;
    if (verdict.entry) {
        note_corrected_nodes(entry, *verdict.entry);
        replace(entry, std::move(*verdict.entry));
    } else if (verdict.fate == Fate::published) {
        ++result_.changes.unchanged;
    } else if (!entry.is_live()) {
        return;
    } else if (verdict.fate == Fate::kept ||
               (verdict.fate == Fate::absent && (rules_.is_batch || is_in_doubt(entry)))) {
        keep(entry, verdict.fate);
    } else {
        withdraw(entry, verdict.fate);
    }
}

const vocab::Profile& Revision::profile_of(const LedgerEntry& entry) {
    const auto found = stored_profiles_.find(entry.profile);
    if (found != stored_profiles_.end()) return found->second;
    return stored_profiles_.emplace(entry.profile, stored_profile(ledger_, entry.profile)).first->second;
}

// The survey keeps the run's own records from linking to what comes down. This does so for the others.
void Revision::unlink_withdrawn() {
    const auto has_just_gone = [&](std::string_view key) {
        const auto found = std::ranges::lower_bound(entries_, key, {}, &LedgerEntry::key);
        return found != entries_.end() && found->key == key && !found->is_live() &&
               found->revision == result_.number;
    };
    const auto without_links = [&](const rdf::Graph& graph) {
        rdf::GraphBuilder rest;
        for (const rdf::Triple& triple : graph.triples()) {
            const rdf::Term object = graph.term(triple.object);
            const auto key = vocab::layout::record_key(packer_.relative(object.text));
            if (object.kind != rdf::Kind::iri || !key || !has_just_gone(*key))
                rest.add(graph.term(triple.subject), graph.term(triple.predicate), object, triple.origin);
        }
        return rest.build();
    };
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        LedgerEntry& entry = entries_[i];
        if (verdicts_[i].fate == Fate::published || std::ranges::none_of(entry.summary.links, has_just_gone))
            continue;
        StoredRecord record = StoredRecord::load(ledger_, entry, profile_of(entry), namespaces_);
        record.change_graphs(without_links);
        if (auto version = record.version(entry, record.values.all(), namespaces_))
            replace(entry, store(*version));
    }
}

void Revision::forget_unused_mentions() {
    Contents& contents = result_.contents;
    contents.mentions.reserve(mentions_.size());
    for (const LedgerEntry& entry : contents.entries) {
        for (const std::uint64_t hash : entry.summary.mentions) {
            if (!contents.mentions.contains(hash)) contents.mentions.insert(mentions_.extract(hash));
        }
    }
    for (const auto& [hash, mention] : mentions_) ledger_.remove_mention(hash);
}

Revision::Result Revision::finish() {
    if (!rules_.is_batch) note_moved_records();
    positions_.clear();
    result_.number = ledger_.revision() + 1;
    for (std::size_t i = 0; i < entries_.size(); ++i) revise(entries_[i], verdicts_[i]);
    if (result_.changes.withdrawn > 0) unlink_withdrawn();

    std::vector<std::pair<std::string_view, Verdict*>> newcomers;
    for (auto& [key, verdict] : newcomers_) {
        if (verdict.entry || verdict.needs_tombstone) newcomers.emplace_back(key, &verdict);
    }
    std::ranges::sort(newcomers);
    const auto old_count = std::ssize(entries_);
    entries_.reserve(entries_.size() + newcomers.size());
    for (const auto& [key, verdict] : newcomers) {
        const LedgerEntry none{.key = std::string{key}, .change = Change::withdrawn, .created = time_};
        replace(entries_.emplace_back(none), std::move(verdict->entry).value_or(none));
    }
    std::ranges::inplace_merge(entries_, entries_.begin() + old_count, {}, &LedgerEntry::key);
    result_.contents.entries = std::move(entries_);
    forget_unused_mentions();
    return std::move(result_);
}

}  // namespace lodpress::catalog
