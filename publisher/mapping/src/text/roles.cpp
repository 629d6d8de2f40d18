#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/mapping/internal/value_forms.hpp"

namespace lodpress::mapping {

using vocab::Relator;

std::vector<Relator> take_roles(std::string_view& name) {
    const std::size_t open = name.ends_with(')') ? name.rfind('(') : std::string_view::npos;
    if (open == std::string_view::npos || trim(name.substr(0, open)).empty()) return {};
    std::string words{name.substr(open + 1, name.size() - open - 2)};
    std::ranges::replace(words, ';', ',');
    std::vector<Relator> roles;
    for (const std::string_view word : split(words, ',')) {
        const auto role = vocab::relator_named(word);
        if (!role) return {};
        roles.push_back(*role);
    }
    if (!roles.empty()) name = trim(name.substr(0, open));
    return roles;
}

}  // namespace lodpress::mapping
