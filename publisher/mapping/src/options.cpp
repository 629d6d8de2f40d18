#include "lodpress/mapping/options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::mapping {

Layers Layers::named(std::string_view list) {
    const std::vector<std::string> names{"local", "dcterms", "ct", "ct-common", "dc", "schema", "bibframe"};
    constexpr std::array members{&Layers::local, &Layers::dcterms, &Layers::ct,      &Layers::ct_common,
                                 &Layers::dc,    &Layers::schema,  &Layers::bibframe};
    Layers layers{false, false, false, false, false};
    const auto words = split(list, ',');
    if (words.empty()) throw Error{"--terms needs at least one of: " + join(names, ", ")};
    for (const std::string_view word : words) {
        const auto found = std::ranges::find(names, word);
        if (found == names.end()) {
            throw Error{fmt::format("--terms takes {}, not \"{}\".{}", join(names, ", "), word,
                                    did_you_mean(word, names))};
        }
        layers.*members.at(static_cast<std::size_t>(found - names.begin())) = true;
    }
    return layers;
}

}  // namespace lodpress::mapping
