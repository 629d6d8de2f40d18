#include "lodpress/mapping/internal/thesaurus.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "thesaurus/skos_file.hpp"

namespace lodpress::mapping {
namespace {

/// Keeps the signs that tell `C++` and `C#` from `C`.
std::string key_of(std::string_view label) {
    std::string key = match_key(label);
    std::ranges::copy_if(label, std::back_inserter(key), [](char c) { return c == '+' || c == '#'; });
    return key;
}

/// The distinct runs of three bytes, with the start and end of the key marked.
std::vector<std::uint32_t> trigrams_of(std::string_view key) {
    std::vector<std::uint32_t> trigrams;
    std::uint32_t window = 0;
    for (const char c : std::string{key} + ' ') {
        window = (window << 8U | static_cast<unsigned char>(c)) & 0xFFFFFFU;
        trigrams.push_back(window);
    }
    std::ranges::sort(trigrams);
    trigrams.erase(std::ranges::unique(trigrams).begin(), trigrams.end());
    return trigrams;
}

struct Match {
    std::uint32_t number = 0;  ///< of the label
    double likeness = 0;
};

constexpr auto is_nearer = [](const Match& a, const Match& b) {
    return a.likeness != b.likeness ? a.likeness > b.likeness : a.number < b.number;
};

}  // namespace

struct Thesaurus::Index {
    void add(Label label) {
        const std::string key = key_of(label.text);
        if (key.empty()) return;
        const auto number = static_cast<std::uint32_t>(labels.size());
        by_key[key].push_back(number);
        if (label.is_preferred) preferred_by_iri[label.iri].push_back(number);
        std::vector<std::uint32_t> trigrams = trigrams_of(key);
        for (const std::uint32_t trigram : trigrams) by_trigram[trigram].push_back(number);
        label_trigrams.push_back(std::move(trigrams));
        labels.push_back(std::move(label));
    }

    /// The labels that have these trigrams, once for each. The rarest trigrams come first and the list is
    /// cut, so that a look-up costs the same however many labels share a prefix.
    [[nodiscard]] std::vector<std::uint32_t> hits(const std::vector<std::uint32_t>& trigrams) const {
        constexpr std::size_t most_hits = 4000;
        std::vector<std::span<const std::uint32_t>> lists;
        for (const std::uint32_t trigram : trigrams) {
            if (const auto list = by_trigram.find(trigram); list != by_trigram.end())
                lists.emplace_back(list->second);
        }
        std::ranges::stable_sort(lists, {}, [](const auto& list) { return list.size(); });
        std::vector<std::uint32_t> numbers;
        for (const auto& list : lists) {
            const auto taken = list.first(std::min(list.size(), most_hits - numbers.size()));
            numbers.insert(numbers.end(), taken.begin(), taken.end());
        }
        return numbers;
    }

    [[nodiscard]] Match match(std::uint32_t number, std::size_t shared, std::size_t key_trigrams) const {
        return {number, 2.0 * static_cast<double>(shared) /
                            static_cast<double>(key_trigrams + label_trigrams[number].size())};
    }

    /// The labels that are likest by their hits.
    [[nodiscard]] std::vector<Match> candidates(const std::vector<std::uint32_t>& trigrams) const {
        constexpr std::size_t most_candidates = 64;
        // All zero between calls: clearing it for each would cost as much as the thesaurus is long.
        thread_local std::vector<std::uint16_t> counts;
        if (counts.size() < labels.size()) counts.resize(labels.size());
        const std::vector<std::uint32_t> numbers = hits(trigrams);
        std::vector<Match> found;
        found.reserve(numbers.size());
        for (const std::uint32_t number : numbers) ++counts[number];
        for (const std::uint32_t number : numbers) {
            if (counts[number] != 0)
                found.push_back(match(number, std::exchange(counts[number], 0), trigrams.size()));
        }
        if (found.size() > most_candidates) {
            std::ranges::nth_element(found, found.begin() + most_candidates, is_nearer);
            found.resize(most_candidates);
        }
        return found;
    }

    /// Labels that share at least half their trigrams with `key`, nearest first.
    [[nodiscard]] std::vector<std::uint32_t> near(std::string_view key) const {
        const std::vector<std::uint32_t> trigrams = trigrams_of(key);
        std::vector<Match> found = candidates(trigrams);
        std::vector<std::uint32_t> shared;
        for (Match& each : found) {
            shared.clear();
            std::ranges::set_intersection(trigrams, label_trigrams[each.number], std::back_inserter(shared));
            each = match(each.number, shared.size(), trigrams.size());
        }
        std::erase_if(found, [](const Match& each) { return each.likeness < 0.5; });
        std::ranges::sort(found, is_nearer);
        std::vector<std::uint32_t> numbers(found.size());
        std::ranges::transform(found, numbers.begin(), &Match::number);
        return numbers;
    }

    /// Trigrams make much of two swapped letters, so the nearest by spelling moves to the front.
    [[nodiscard]] std::vector<std::uint32_t> slips_first(std::string_view text,
                                                         std::vector<std::uint32_t> found) const {
        constexpr std::size_t most_compared = 12;
        found.resize(std::min(found.size(), most_compared));
        std::vector<std::string> texts;
        texts.reserve(found.size());
        for (const std::uint32_t number : found) texts.push_back(labels[number].text);
        for (const std::string& best : nearest(text, texts, 1)) {
            std::ranges::stable_partition(found,
                                          [&](std::uint32_t number) { return labels[number].text == best; });
        }
        return found;
    }

    std::vector<Label> labels;
    std::vector<std::pair<std::string, std::string>> broader;
    std::unordered_map<std::string, std::vector<std::uint32_t>> preferred_by_iri;
    std::vector<std::vector<std::uint32_t>> label_trigrams;
    std::unordered_map<std::string, std::vector<std::uint32_t>, TextHash> by_key;
    std::unordered_map<std::uint32_t, std::vector<std::uint32_t>> by_trigram;
};

Thesaurus::Thesaurus(const std::filesystem::path& file) {
    auto index = std::make_shared<Index>();
    SkosFile skos = read_skos(file);
    for (Label& label : skos.labels) index->add(std::move(label));
    index->broader = std::move(skos.broader);
    if (index->labels.empty()) {
        throw Error{{file.string()}, "this is no SKOS thesaurus: no concept in it has a skos:prefLabel"};
    }
    index_ = std::move(index);
}

std::optional<Thesaurus::Entry> Thesaurus::find(std::string_view label) const {
    const auto found = index_->by_key.find(key_of(label));
    if (found == index_->by_key.end()) return std::nullopt;
    const auto standing = [&](std::uint32_t number) {
        const Label& candidate = index_->labels[number];
        return std::tuple{!candidate.is_deprecated, candidate.text == label, candidate.is_preferred};
    };
    const std::uint32_t number = std::ranges::max(found->second, {}, standing);
    const Label& best = index_->labels[number];
    const bool has_rival = std::ranges::any_of(found->second, [&](std::uint32_t other) {
        return standing(other) == standing(number) && index_->labels[other].iri != best.iri;
    });
    if (has_rival) return std::nullopt;
    return Entry{best.iri, best.preferred, best.is_preferred || key_of(best.preferred) == found->first,
                 best.language};
}

std::vector<Thesaurus::Entry> Thesaurus::broader(const Entry& entry) const {
    const auto lower = [](const auto& link) { return std::string_view{link.first}; };
    std::vector<Entry> above;
    for (const auto& link : std::ranges::equal_range(index_->broader, entry.iri, {}, lower)) {
        const auto numbers = index_->preferred_by_iri.find(link.second);
        if (numbers == index_->preferred_by_iri.end()) continue;
        const Label& label = index_->labels[std::ranges::max(numbers->second, {}, [&](std::uint32_t number) {
            const std::string& language = index_->labels[number].language;
            return std::pair{language == entry.language, language.starts_with("en")};
        })];
        above.push_back({label.iri, label.text, true, label.language});
    }
    return above;
}

std::vector<std::string> Thesaurus::suggest(std::string_view label) const {
    constexpr std::size_t most = 3;
    constexpr std::size_t longest_label = 1000;
    std::vector<std::string> suggestions;
    for (const std::uint32_t number :
         index_->slips_first(label, index_->near(key_of(label).substr(0, longest_label)))) {
        const std::string& preferred = index_->labels[number].preferred;
        if (std::ranges::find(suggestions, preferred) == suggestions.end()) suggestions.push_back(preferred);
        if (suggestions.size() == most) break;
    }
    return suggestions;
}

}  // namespace lodpress::mapping
