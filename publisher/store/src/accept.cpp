#include "lodpress/store/internal/accept.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::store {
namespace {

/// Takes what comes before the first `separator` that is not in quotes.
std::string_view take_until(std::string_view& text, char separator) {
    bool is_quoted = false;
    std::size_t end = 0;
    for (; end < text.size() && (is_quoted || text[end] != separator); ++end) {
        if (text[end] == '"') is_quoted = !is_quoted;
        if (text[end] == '\\' && is_quoted) ++end;
    }
    const std::string_view piece = text.substr(0, end);
    text.remove_prefix(std::min(end + 1, text.size()));
    return trim(piece);
}

double quality_in(std::string_view parameters) {
    while (!parameters.empty()) {
        const std::string_view parameter = take_until(parameters, ';');
        if (!equal_ignoring_case(parameter.substr(0, 2), "q=")) continue;
        const double quality = parse_number<double>(parameter.substr(2)).value_or(1);
        return quality > 0 ? std::min(quality, 1.0) : 0;
    }
    return 1;
}

/// 0 if the range does not cover the type.
int specificity(std::string_view range, std::string_view type) {
    if (equal_ignoring_case(range, type)) return 3;
    if (range == "*/*" || range == "*") return 1;
    const std::string_view major = range.substr(0, range.size() - 1);
    return range.ends_with("/*") && equal_ignoring_case(major, type.substr(0, major.size())) ? 2 : 0;
}

double quality_of(std::string_view type, std::string_view accept) {
    int best = 0;
    double quality = 0;
    while (!accept.empty()) {
        std::string_view item = take_until(accept, ',');
        const int found = specificity(take_until(item, ';'), type);
        if (found == 0 || found < best) continue;
        quality = std::max(found == best ? quality : 0, quality_in(item));
        best = found;
    }
    return quality;
}

}  // namespace

std::optional<std::size_t> best_offer(std::string_view accept, std::span<const std::string_view> offers) {
    if (trim(accept).empty()) accept = "*/*";
    std::optional<std::size_t> best;
    double best_quality = 0;
    for (std::size_t i = 0; i < offers.size(); ++i) {
        const double quality = quality_of(offers[i], accept);
        if (quality <= best_quality) continue;
        best = i;
        best_quality = quality;
    }
    return best;
}

std::string_view without_parameters(std::string_view media_type) {
    return take_until(media_type, ';');
}

}  // namespace lodpress::store
