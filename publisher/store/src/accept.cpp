#include "lodpress/store/internal/accept.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::store {
namespace {

constexpr int full_weight = 1000;

enum class Fit : std::uint8_t { none, any_type, family, exact };

struct MediaRange {
    std::string_view type;
    int weight = full_weight;
    bool has_parameters = false;  ///< other than q

    [[nodiscard]] Fit fit(std::string_view offer) const {
        if (equal_ignoring_case(type, offer)) return Fit::exact;
        if (type == "*/*") return Fit::any_type;
        const std::string_view family = offer.substr(0, offer.find('/') + 1);
        const bool is_family =
            type.ends_with('*') && equal_ignoring_case(type.substr(0, type.size() - 1), family);
        return is_family ? Fit::family : Fit::none;
    }
};

/// Takes what comes before the first separator that is not in quotes.
std::string_view take_piece(std::string_view& text, char separator) {
    std::size_t end = 0;
    for (bool is_quoted = false; end < text.size() && (is_quoted || text[end] != separator); ++end) {
        if (text[end] == '"') is_quoted = !is_quoted;
        if (is_quoted && text[end] == '\\') ++end;
    }
    const std::string_view piece = text.substr(0, end);
    text.remove_prefix(std::min(end + 1, text.size()));
    return trim(piece);
}

/// In thousandths. Java sends `.2`; anything that is no fraction counts as 1.
int parse_weight(std::string_view text) {
    if (text == "0") return 0;
    if (text.starts_with('0')) text.remove_prefix(1);
    if (!text.starts_with('.')) return full_weight;
    int weight = 0;
    int unit = full_weight;
    for (const char digit : text.substr(1, 3)) {
        if (!is_digit(digit)) break;
        unit /= 10;
        weight += (digit - '0') * unit;
    }
    return weight;
}

MediaRange parse_range(std::string_view element) {
    MediaRange range{take_piece(element, ';')};
    while (!element.empty()) {
        const std::string_view parameter = take_piece(element, ';');
        if (equal_ignoring_case(parameter.substr(0, 2), "q=")) {
            range.weight = parse_weight(parameter.substr(2));
            break;
        }
        range.has_parameters = true;
    }
    return range;
}

std::vector<MediaRange> parse_accept(std::string_view accept) {
    std::vector<MediaRange> ranges;
    while (!accept.empty()) {
        const std::string_view element = take_piece(accept, ',');
        if (!element.empty()) ranges.push_back(parse_range(element));
    }
    if (ranges.empty()) ranges.push_back({"*/*"});
    return ranges;
}

}  // namespace

std::optional<std::size_t> best_offer(std::string_view accept, std::span<const std::string_view> offers) {
    const std::vector<MediaRange> ranges = parse_accept(accept);
    std::optional<std::size_t> choice;
    std::pair best{0, Fit::exact};
    for (std::size_t index = 0; index < offers.size(); ++index) {
        // A range with parameters, such as a JSON-LD profile, stands for its type unless that is listed bare.
        const MediaRange& range = *std::ranges::max_element(ranges, {}, [&](const MediaRange& candidate) {
            return std::pair{candidate.fit(offers[index]), !candidate.has_parameters};
        });
        const std::pair score{range.weight, range.fit(offers[index])};
        if (score.second != Fit::none && score > best) {
            best = score;
            choice = index;
        }
    }
    return choice;
}

std::string_view without_parameters(std::string_view media_type) {
    return take_piece(media_type, ';');
}

}  // namespace lodpress::store
