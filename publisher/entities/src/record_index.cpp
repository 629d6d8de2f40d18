#include "lodpress/entities/internal/record_index.hpp"

#include <algorithm>
#include <limits>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/entities/internal/recognition.hpp"
#include "runs.hpp"

namespace lodpress::entities {
namespace {

using State = Notes::State;

// A number that so many records share tells none of them, and comparing them all would take long.
constexpr std::size_t most_with_one_number = 64;
constexpr std::uint32_t earlier_run = std::numeric_limits<std::uint32_t>::max();

/// A link may give "Bulletin" as "Print version: Bulletin (Example Society)".
bool is_titled(const TitleKeys& own, std::string_view linked) {
    const std::string_view plain = linked.ends_with(')') ? linked.substr(0, linked.rfind(" (")) : linked;
    const std::size_t colon = linked.find(": ");
    return own.agrees_with(TitleKeys::of(linked)) || own.agrees_with(TitleKeys::of(plain)) ||
           (colon < plain.size() && own.agrees_with(TitleKeys::of(plain.substr(colon + 1))));
}

}  // namespace

void RecordIndex::add(const Notes& notes, Place place) {
    if (notes.state == State::passed_over) return;
    const auto entry = static_cast<std::uint32_t>(entries_.size());
    entries_.push_back({arena_.keep(notes.key), notes.title, place, notes.line, notes.state});
    if (!notes.value_hashes.empty())
        nameless_.emplace_back(entry, Prior::Nameless{std::string{notes.key}, std::string{notes.title_text},
                                                      notes.value_hashes});
    if (notes.state != State::open) return;
    for (const std::uint64_t number : notes.numbers) numbers_.push_back({number, entry});
    if (notes.likeness != 0) likenesses_.push_back({notes.likeness, entry});
    references_.insert(references_.end(), notes.references.begin(), notes.references.end());
}

void RecordIndex::recognise(const Prior& prior) {
    std::unordered_set<std::string_view> present;
    for (const Entry& entry : entries_) present.insert(entry.key);
    std::vector<Prior::Nameless> missing;
    for (const Prior::Record& record : prior.records) {
        if (may_be_hash(record.key) && !present.contains(record.key))
            missing.push_back(prior.describe(record.key));
    }
    // A record that the input repeats is one newcomer.
    std::vector<Prior::Nameless> newcomers;
    for (auto& [entry, nameless] : nameless_) {
        if (present.erase(nameless.key) != 0) newcomers.push_back(std::move(nameless));
    }
    for (const auto& [newcomer, known] : recognised(newcomers, missing, prior.is_batch))
        kept_keys_.emplace(key_number(newcomers[newcomer].key), arena_.keep(missing[known].key));
    for (const auto& [entry, nameless] : nameless_) entries_[entry].key = kept_key(entries_[entry].key);
}

void RecordIndex::seal(const Prior* prior, bool merges) {
    if (prior != nullptr && !nameless_.empty()) recognise(*prior);
    nameless_ = {};
    const bool has_several_files =
        !entries_.empty() && entries_.front().place.file != entries_.back().place.file;
    if (prior != nullptr && prior->is_batch) {
        for (const Prior::Record& record : prior->records) {
            for (const std::uint64_t number : record.numbers)
                numbers_.push_back({number, static_cast<std::uint32_t>(entries_.size())});
            entries_.push_back(
                {arena_.keep(record.key), TitleKeys::of(record.title), {earlier_run, earlier_run}});
        }
    }
    keys_.reserve(entries_.size());
    for (const Entry& entry : entries_)
        keys_.push_back({key_number(entry.key), static_cast<std::uint32_t>(keys_.size())});
    std::ranges::sort(keys_);
    for_each_run(keys_, &Number::hash, [&](std::span<const Number> group) { settle_repeat(group, merges); });

    std::ranges::sort(numbers_);
    numbers_.erase(std::ranges::unique(numbers_).begin(), numbers_.end());
    if (has_several_files || (prior != nullptr && prior->is_batch)) pair_works();
    if (has_several_files) pair_look_alikes();
    likenesses_ = std::vector<Number>{};
}

// Of the entries with one key, links lead to the first, since the run holds or drops the others.
void RecordIndex::settle_repeat(std::span<const Number> group, bool merges) {
    if (group.size() == 1) return;
    const Entry first = entries_[group.front().entry];
    State verdict = State::open;
    bool has_open = false;
    Shared shared{first.place.file, first.line};
    for (const Number& key : group) {
        Entry& entry = entries_[key.entry];
        const bool is_of_run = entry.place.file != earlier_run;
        const bool is_elsewhere =
            is_of_run && entry.place.file != first.place.file && entry.state != State::deleted;
        if (is_of_run && verdict != State::restricted) verdict = entry.state;
        has_open |= is_of_run && entry.state == State::open;
        if (is_elsewhere) ++shared.count;
        if (&key != group.data() && first.state != State::deleted && !(merges && is_elsewhere))
            entry.state = State::passed_over;
    }
    if (verdict == State::restricted && has_open) restricted_.insert(group.front().hash);
    if (shared.count > 1 && first.state != State::deleted) shared_.emplace(group.front().hash, shared);
    if (verdict != State::open) exclude(first.key);
}

void RecordIndex::pair_works() {
    for_each_run(numbers_, &Number::hash, [&](std::span<const Number> group) {
        if (reach_of(group.front().hash) != Reach::work || group.size() > most_with_one_number) return;
        for (const Number& one : group) {
            const Entry& entry = entries_[one.entry];
            for (const Number& another : group) {
                const Entry& other = entries_[another.entry];
                if (entry.state == State::open && entry.place.file != other.place.file &&
                    entry.key != other.key && entry.title.agrees_with(other.title))
                    same_works_[key_number(entry.key)].push_back(another.entry);
            }
        }
    });
}

void RecordIndex::pair_look_alikes() {
    std::ranges::sort(likenesses_);
    for_each_run(likenesses_, &Number::hash, [&](std::span<const Number> group) {
        const Entry& first = entries_[group.front().entry];
        for (const Number& later : group.subspan(1)) {
            const Entry& entry = entries_[later.entry];
            // A finding goes by the key, so for a repeated id it would reach the other record too.
            if (entry.place.file != first.place.file && shared(entry.key) == nullptr &&
                entry.key != first.key && first.state == State::open &&
                !same_works_.contains(key_number(entry.key)))
                look_alikes_.emplace(key_number(entry.key), group.front().entry);
        }
    });
}

std::span<const RecordIndex::Number> RecordIndex::having(const std::vector<Number>& sorted,
                                                         std::uint64_t hash) {
    return std::ranges::equal_range(sorted, hash, {}, &Number::hash);
}

std::string_view RecordIndex::kept_key(std::string_view key) const {
    const auto found = kept_keys_.find(key_number(key));
    return found == kept_keys_.end() ? key : found->second;
}

const RecordIndex::Shared* RecordIndex::shared(std::string_view key) const {
    const auto found = shared_.empty() ? shared_.end() : shared_.find(key_number(key));
    return found == shared_.end() ? nullptr : &found->second;
}

std::unordered_set<std::string_view> RecordIndex::targets() const {
    std::unordered_set<std::string_view> keys;
    for (const std::uint64_t reference : references_) {
        for (const auto* sorted : {&keys_, &numbers_}) {
            const auto found = having(*sorted, reference);
            if (found.size() > most_with_one_number) continue;
            for (const Number& number : found) keys.insert(entries_[number.entry].key);
        }
    }
    for (const auto& [key, others] : same_works_) {
        for (const std::uint32_t other : others) keys.insert(entries_[other].key);
    }
    return keys;
}

void RecordIndex::exclude(std::string_view key) {
    for (const Number& each : having(keys_, key_number(key))) entries_[each.entry].state = State::passed_over;
}

const RecordIndex::Entry* RecordIndex::only_one(std::uint64_t number, std::string_view title,
                                                const Entry* from) const {
    auto found = having(keys_, number);
    if (found.empty()) found = having(numbers_, number);
    if (found.size() > most_with_one_number) return nullptr;
    const Reach reach = reach_of(number);
    std::vector<const Entry*> fitting;
    for (const Number& each : found) {
        const Entry& entry = entries_[each.entry];
        const bool is_foreign =
            from != nullptr && entry.place.source != from->place.source && entry.place.source != earlier_run;
        const bool is_other_title =
            reach == Reach::serial && !title.empty() && !is_titled(entry.title, title);
        if (entry.state != State::open || (from != nullptr && entry.key == from->key) ||
            (reach == Reach::local && is_foreign) || is_other_title)
            continue;
        fitting.push_back(&entry);
    }
    const auto is_near = [&](const Entry* entry) {
        return from != nullptr && entry->place.file == from->place.file;
    };
    if (std::ranges::any_of(fitting, is_near)) std::erase_if(fitting, std::not_fn(is_near));
    if (fitting.empty()) return nullptr;
    const Entry* first = std::ranges::min(fitting, {}, &Entry::key);
    const auto is_same_work = [&](const Entry* entry) {
        return entry->key == first->key || (reach == Reach::work && entry->title.agrees_with(first->title));
    };
    return std::ranges::all_of(fitting, is_same_work) ? first : nullptr;
}

std::optional<std::string_view> RecordIndex::resolve(std::span<const std::uint64_t> numbers,
                                                     std::string_view title, std::string_view from) const {
    if (numbers.empty()) return std::nullopt;
    const auto own = having(keys_, key_number(from));
    for (const std::uint64_t number : numbers) {
        if (const Entry* entry =
                only_one(number, title, own.empty() ? nullptr : &entries_[own.front().entry]))
            return entry->key;
    }
    return std::nullopt;
}

std::vector<std::string_view> RecordIndex::same_works(std::string_view key) const {
    std::vector<std::string_view> keys;
    const auto found = same_works_.empty() ? same_works_.end() : same_works_.find(key_number(key));
    if (found == same_works_.end()) return keys;
    for (const std::uint32_t other : found->second) {
        if (entries_[other].state == State::open) keys.push_back(entries_[other].key);
    }
    std::ranges::sort(keys);
    return keys;
}

std::optional<RecordIndex::Twin> RecordIndex::likely_duplicate(std::string_view key) const {
    const auto found = look_alikes_.empty() ? look_alikes_.end() : look_alikes_.find(key_number(key));
    if (found == look_alikes_.end()) return std::nullopt;
    const Entry& entry = entries_[found->second];
    return Twin{entry.key, entry.place.file, entry.line};
}

}  // namespace lodpress::entities
