#include <algorithm>
#include <numeric>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress {
namespace {

// Counts a swap of two neighbours as one edit, since that is the commonest slip.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> before(b.size() + 1);
    std::vector<std::size_t> above(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        before.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], before[j - 2] + 1);
            }
        }
    }
    return row.back();
}

std::optional<std::size_t> remoteness(std::string_view word, std::string_view candidate) {
    const std::size_t shorter = std::min(word.size(), candidate.size());
    const std::size_t gap = std::max(word.size(), candidate.size()) - shorter;
    const std::size_t allowed = std::max<std::size_t>(1, word.size() / 3);
    if (gap <= allowed) {
        if (const std::size_t edits = edit_distance(word, candidate); edits <= allowed) return edits;
    }
    if (shorter >= 4 && 2 * gap <= 3 * shorter && (contains(word, candidate) || contains(candidate, word)))
        return allowed + gap;
    return std::nullopt;
}

}  // namespace

std::vector<std::string> nearest(std::string_view word, std::span<const std::string> candidates,
                                 std::size_t most) {
    const std::string key = match_key(word);
    std::vector<std::pair<std::size_t, std::size_t>> near;  // remoteness, position
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        if (const auto score = remoteness(key, match_key(candidates[i]))) near.emplace_back(*score, i);
    }
    std::ranges::sort(near);
    std::vector<std::string> best;
    for (const auto& [score, position] : near) {
        const std::string& candidate = candidates[position];
        if (best.size() < most && std::ranges::find(best, candidate) == best.end()) best.push_back(candidate);
    }
    return best;
}

std::string did_you_mean(std::string_view word, std::span<const std::string> candidates) {
    const auto best = nearest(word, candidates, 1);
    return best.empty() ? "" : " Did you mean \"" + best.front() + "\"?";
}

}  // namespace lodpress
