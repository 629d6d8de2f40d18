#include "lodpress/entities/internal/recognition.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/entities/internal/comparison.hpp"

namespace lodpress::entities {
namespace {

using Nameless = Prior::Nameless;

// A value that more records have than this leads to none of them.
constexpr std::size_t most_with_one_value = 16;

std::string digits_in(std::string_view text) {
    std::string digits;
    std::ranges::copy_if(text, std::back_inserter(digits), is_digit);
    return digits;
}

/// "Survey 6" is no slip for "Survey 5".
bool is_slip(const std::string& title, const std::string& earlier) {
    return digits_in(title) == digits_in(earlier) && !nearest(title, std::span{&earlier, 1}).empty();
}

/// How many values the two do not share; nothing if that is too many for one record.
std::optional<std::size_t> distance(const Nameless& now, const Nameless& before, bool is_batch) {
    std::vector<std::uint64_t> shared;
    std::ranges::set_intersection(now.value_hashes, before.value_hashes, std::back_inserter(shared));
    const std::size_t lost = before.value_hashes.size() - shared.size();
    const std::size_t gained = now.value_hashes.size() - shared.size();
    const bool is_edit =
        is_batch ? lost == 0
                 : std::min(lost, gained) <= std::max<std::size_t>(1, before.value_hashes.size() / 3);
    if (!is_edit) return std::nullopt;
    if (comparison_key(now.title) != comparison_key(before.title) && !is_slip(now.title, before.title))
        return std::nullopt;
    return lost + gained;
}

/// The nearest so far, unless another is as near.
struct Best {
    std::optional<std::size_t> distance;
    std::optional<std::size_t> position;

    void offer(std::size_t candidate, std::size_t how_far) {
        if (distance && how_far > *distance) return;
        position = how_far == distance ? std::nullopt : std::optional{candidate};
        distance = how_far;
    }
};

/// Its values, all of them together, and the two ends of its title, one of which a slip leaves alone.
std::vector<std::uint64_t> clues_of(Nameless& record) {
    constexpr std::size_t end_length = 6;
    std::ranges::sort(record.value_hashes);
    record.value_hashes.erase(std::ranges::unique(record.value_hashes).begin(), record.value_hashes.end());
    std::vector<std::uint64_t> clues = record.value_hashes;
    std::uint64_t sum = 1;
    for (const std::uint64_t hash : record.value_hashes) sum += hash;
    const std::string_view title = record.title;
    clues.insert(clues.end(), {sum, hash64(title.substr(0, end_length), 1),
                               hash64(title.substr(title.size() - std::min(title.size(), end_length)), 2)});
    return clues;
}

}  // namespace

bool may_be_hash(std::string_view key) {
    constexpr std::size_t digits = 16;
    return key.size() >= digits &&
           key.find_first_not_of("0123456789abcdef", key.size() - digits) == std::string_view::npos;
}

std::vector<std::pair<std::size_t, std::size_t>> recognised(std::span<Nameless> newcomers,
                                                            std::span<Nameless> missing, bool is_batch) {
    std::unordered_map<std::uint64_t, std::vector<std::size_t>> by_clue;
    for (std::size_t i = 0; i < missing.size(); ++i) {
        for (const std::uint64_t clue : clues_of(missing[i])) by_clue[clue].push_back(i);
    }
    std::vector<Best> for_newcomer(newcomers.size());
    std::vector<Best> for_missing(missing.size());
    for (std::size_t i = 0; i < newcomers.size(); ++i) {
        std::vector<std::size_t> candidates;
        for (const std::uint64_t clue : clues_of(newcomers[i])) {
            const auto found = by_clue.find(clue);
            if (found != by_clue.end() && found->second.size() <= most_with_one_value)
                candidates.insert(candidates.end(), found->second.begin(), found->second.end());
        }
        std::ranges::sort(candidates);
        candidates.erase(std::ranges::unique(candidates).begin(), candidates.end());
        for (const std::size_t candidate : candidates) {
            const auto how_far = distance(newcomers[i], missing[candidate], is_batch);
            if (!how_far) continue;
            for_newcomer[i].offer(candidate, *how_far);
            for_missing[candidate].offer(i, *how_far);
        }
    }
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (std::size_t i = 0; i < newcomers.size(); ++i) {
        const auto known = for_newcomer[i].position;
        if (known && for_missing[*known].position == i) pairs.emplace_back(i, *known);
    }
    return pairs;
}

}  // namespace lodpress::entities
