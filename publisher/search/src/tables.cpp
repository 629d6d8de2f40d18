#include "tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <unordered_map>
#include <utility>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/parallel.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"
#include "postings.hpp"
#include "words.hpp"

namespace lodpress::search {
namespace {

using catalog::combine, catalog::pack_hash;

constexpr std::size_t records_per_shard = 128;
constexpr std::size_t records_per_batch = 512;
constexpr std::size_t most_suggestions = 12'000;  // of one length

/// A word, and the binary digits in the number of its records, which seldom change.
using Suggestions = std::array<std::vector<std::pair<std::string, int>>, longest_suggestion + 1>;

void note_suggestion(Suggestions& suggestions, std::string_view word, std::size_t records) {
    const auto length = static_cast<std::size_t>(
        std::ranges::count_if(word, [](unsigned char c) { return (c & 0xC0U) != 0x80U; }));
    if (length >= shortest_suggestion && length <= longest_suggestion && std::ranges::none_of(word, is_digit))
        suggestions.at(length).emplace_back(word, static_cast<int>(std::bit_width(records)));
}

/// The facets' tables come first, and then the shards of words.
class TableMaker {
public:
    TableMaker(const Sources& sources, const PluralRules& plurals, IndexFiles& files)
        : sources_{sources}, plurals_{plurals}, files_{files} {
        result_.shards =
            std::bit_ceil((sources.catalog.records().size() + sources.things.size()) / records_per_shard + 1);
        const std::size_t count = facet_names.size() + result_.shards;
        tables_.resize(count);
        hashes_.resize(count);
        additions_.resize(count);
        suggestions_.resize(count);
        sign_records();
    }

    Tables make(const stage::Stage& stage) {
        std::vector<std::uint64_t> before;
        if (!sources_.rebuild) before = read_standing(stage);
        if (before.empty()) files_.distrust();
        read_records(renumber(before));
        parallel_for(tables_.size(), sources_.threads, [&](std::size_t table) { put_table(table); });
        parallel_for(longest_suggestion + 1 - shortest_suggestion, sources_.threads,
                     [&](std::size_t i) { put_suggestions(shortest_suggestion + i); });

        std::string state;
        pack_hash(state, fingerprint_);
        for (const std::uint64_t hash : hashes_) pack_hash(state, hash);
        for (const std::uint64_t signature : signatures_) pack_hash(state, signature);
        files_.put(state_path(), state);
        return result_;
    }

private:
    static std::string state_path() { return path_of("state", "records"); }
    static std::string table_path(std::size_t table) {
        return table < facet_names.size() ? path_of("facets", facet_names.at(table))
                                          : path_of("words", std::to_string(table - facet_names.size()));
    }

    void sign_records() {
        fingerprint_ = hash64(fmt::format("{} {} {}", version(), result_.shards, plurals_.language));
        std::unordered_map<std::string_view, std::uint64_t> profiles;
        signatures_.reserve(sources_.catalog.records().size());
        for (const catalog::Record& record : sources_.catalog.records()) {
            const catalog::LedgerEntry& entry = *record.entry;
            const auto [profile, is_new] = profiles.try_emplace(entry.profile);
            if (is_new) profile->second = hash64(sources_.graphs.profile_of(entry).table());
            signatures_.push_back(
                combine(combine(entry.stored_hash, entry.source_hash), hash64(entry.key, profile->second)));
        }
        for (const catalog::Thing* thing : sources_.things) signatures_.push_back(signature_of(*thing));
    }

    /// The signatures of the records in the standing tables; none unless all of those are as they were
    /// written.
    std::vector<std::uint64_t> read_standing(const stage::Stage& stage) {
        const std::string state = standing_content(stage, state_path());
        if (state.size() % sizeof fingerprint_ != 0 || state.size() / sizeof fingerprint_ <= tables_.size())
            return {};
        catalog::Unpacker in{state};
        if (in.hash() != fingerprint_) return {};
        for (std::uint64_t& hash : hashes_) hash = in.hash();
        std::atomic<bool> is_whole = true;
        parallel_for(tables_.size(), sources_.threads, [&](std::size_t table) {
            tables_[table] = standing_content(stage, table_path(table));
            if (hash64(tables_[table]) != hashes_[table]) is_whole = false;
        });
        if (!is_whole) tables_.assign(tables_.size(), "");
        std::vector<std::uint64_t> signatures;
        while (is_whole && !in.is_done()) signatures.push_back(in.hash());
        return signatures;
    }

    /// Returns the numbers of the records that the standing tables lack.
    std::vector<std::uint32_t> renumber(const std::vector<std::uint64_t>& before) {
        std::unordered_map<std::uint64_t, std::size_t> old_numbers(before.size());
        for (std::size_t i = 0; i < before.size(); ++i) old_numbers.emplace(before[i], i);
        new_numbers_.assign(before.size(), dropped);
        std::vector<std::uint32_t> missing;
        for (std::uint32_t number = 0; number < signatures_.size(); ++number) {
            if (const auto old = old_numbers.find(signatures_[number]); old != old_numbers.end()) {
                new_numbers_[old->second] = number;
            } else {
                missing.push_back(number);
            }
        }
        return missing;
    }

    void read_records(std::span<const std::uint32_t> numbers) {
        // Long batches in a large catalog keep the lists, one for each batch and table, few.
        const std::size_t batch_size = std::max(records_per_batch, 4 * result_.shards);
        const std::size_t batches = (numbers.size() + batch_size - 1) / batch_size;
        for (std::vector<std::string>& lists : additions_) lists.resize(batches);
        parallel_for(batches, sources_.threads, [&](std::size_t batch) {
            std::vector<std::string> lists(tables_.size());
            std::uint32_t number = 0;
            const TermSink sink{
                [&](std::string_view word, Weight weight) {
                    append_addition(lists[facet_names.size() + shard_of(word, result_.shards)], word, number,
                                    weight);
                },
                [&](Facet facet, std::string_view label) {
                    append_addition(lists[static_cast<std::size_t>(facet)], label, number, Weight::note);
                }};
            for (std::size_t i = batch * batch_size; i < std::min(numbers.size(), (batch + 1) * batch_size);
                 ++i) {
                number = numbers[i];
                read_terms(sources_, number, sink);
            }
            for (std::size_t table = 0; table < lists.size(); ++table)
                additions_[table][batch].assign(lists[table]);
        });
    }

    void put_table(std::size_t table) {
        const bool is_facet = table < facet_names.size();
        const std::vector<std::string> additions = std::move(additions_[table]);
        PluralJudge judge{plurals_};
        Patch patch{new_numbers_, additions};
        if (is_facet) {
            patch.on_term = [&](std::string_view, std::size_t) { ++result_.facets.at(table).values; };
        } else {
            patch.forms_of = [&](std::string_view word) { return judge.forms_of(word); };
            patch.on_term = std::bind_front(note_suggestion, std::ref(suggestions_[table]));
        }
        const std::string content = patched(std::exchange(tables_[table], {}), patch);
        hashes_[table] = hash64(content);
        const std::uint64_t size = files_.put(table_path(table), content);
        if (is_facet) result_.facets.at(table).file_size = size;
    }

    /// A line for each word: how common it is, as a letter from A, and the word.
    void put_suggestions(std::size_t length) {
        std::vector<std::pair<int, std::string_view>> words;
        for (const Suggestions& some : suggestions_) {
            for (const auto& [word, commonness] : some.at(length)) words.emplace_back(-commonness, word);
        }
        std::ranges::sort(words);
        words.resize(std::min(words.size(), most_suggestions));
        std::string content;
        for (const auto& [rarity, word] : words)
            content.append(1, static_cast<char>('@' - rarity)).append(word) += '\n';
        files_.put(path_of("spelling", std::to_string(length)), content);
    }

    const Sources& sources_;
    const PluralRules& plurals_;
    IndexFiles& files_;
    Tables result_;
    std::uint64_t fingerprint_ = 0;
    std::vector<std::uint64_t> signatures_;   // by record
    std::vector<std::uint32_t> new_numbers_;  // by a record's number in the standing tables
    // By table.
    std::vector<std::string> tables_;
    std::vector<std::uint64_t> hashes_;
    std::vector<std::vector<std::string>> additions_;
    std::vector<Suggestions> suggestions_;
};

}  // namespace

Tables put_tables(const Sources& sources, const PluralRules& plurals, const stage::Stage& stage,
                  IndexFiles& files) {
    return TableMaker{sources, plurals, files}.make(stage);
}

}  // namespace lodpress::search
