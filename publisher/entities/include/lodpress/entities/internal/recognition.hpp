#pragma once

#include <span>
#include <utility>
#include <vector>

#include "lodpress/entities/internal/prior.hpp"

namespace lodpress::entities {

/// Whether a record's key may be a hash of its content.
bool may_be_hash(std::string_view key);

/// Pairs records that have no id and a new hash with those that the input no longer has, where each is
/// plainly the other after an edit. In a batch nothing is known to be missing, so only additions count
/// as an edit there. A pair is two positions, the newcomer's first.
std::vector<std::pair<std::size_t, std::size_t>> recognised(std::span<Prior::Nameless> newcomers,
                                                            std::span<Prior::Nameless> missing,
                                                            bool is_batch);

}  // namespace lodpress::entities
