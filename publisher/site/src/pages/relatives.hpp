#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "site.hpp"

namespace lodpress::site {

/// Records or nodes that stand in one relation to that of a page.
struct Relatives {
    std::string_view label;
    Items items;
};

/// The records that refer to this one, by how they do: its parts, what replaced it, and so on. Those that it
/// names itself are in its rows, and are left out.
std::vector<Relatives> relatives_of(const Site& site, const Record& record);
/// Broader and narrower subjects, or a name's superior and subordinate bodies and its chief co-authors.
std::vector<Relatives> relatives_of(const Site& site, const Node& node);

/// Adds the list `relatives`.
void add_relatives(View& view, const Site& site, const std::vector<Relatives>& groups);

}  // namespace lodpress::site
