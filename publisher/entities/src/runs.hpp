#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

namespace lodpress::entities {

/// Calls `visit` with each run of neighbours in `sorted` for which `key_of` gives the same.
template <typename Item, typename Key, typename Visit>
void for_each_run(const std::vector<Item>& sorted, Key key_of, Visit visit) {
    for (auto first = sorted.begin(); first != sorted.end();) {
        const auto last = std::find_if(first, sorted.end(), [&](const Item& item) {
            return std::invoke(key_of, item) != std::invoke(key_of, *first);
        });
        visit(std::span<const Item>{first, last});
        first = last;
    }
}

}  // namespace lodpress::entities
