#include "lodpress/base/internal/namespaces.hpp"

#include "lodpress/base/internal/text.hpp"

namespace lodpress {

const KnownNamespace* xml_namespace_like(std::string_view iri) {
    static const auto stems = [] {
        std::vector<std::pair<std::string_view, const KnownNamespace*>> all;
        for (const KnownNamespace& known : known_namespaces) {
            for (const std::string_view stem : split(known.xml_stems, ' ')) all.emplace_back(stem, &known);
        }
        return all;
    }();
    if (contains(iri, "://")) iri.remove_prefix(iri.find("://") + 3);
    const auto found =
        std::ranges::find_if(stems, [iri](const auto& stem) { return iri.starts_with(stem.first); });
    return found == stems.end() ? nullptr : found->second;
}

}  // namespace lodpress
