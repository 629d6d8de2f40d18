#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

namespace lodpress::store {

/// Which of the media types an `Accept` header likes best. An empty header accepts all.
///
/// A type has the weight of the most specific range that covers it, as RFC 9110 has it. Of equal
/// weights the more specific range wins, and then the earlier offer.
std::optional<std::size_t> best_offer(std::string_view accept, std::span<const std::string_view> offers);

/// `text/html` of `text/html; charset=utf-8`.
std::string_view without_parameters(std::string_view media_type);

}  // namespace lodpress::store
