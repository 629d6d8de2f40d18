// Dublin Core's encoding schemes for coverage: ISO 3166 and the Getty Thesaurus of Geographic Names.
#include <algorithm>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/countries.hpp"
#include "values/derived.hpp"
#include "values/terms.hpp"

namespace lodpress::mapping {
namespace {

/// From `tgn:7007255`, `Iowa (TGN 7007253)` or an address at the Getty; empty if there is none.
std::string_view tgn_number(std::string_view text, bool is_tgn) {
    constexpr std::size_t digits = 7;
    if (text.ends_with(')') || text.ends_with(']')) text.remove_suffix(1);
    if (text.size() < digits || !is_digits(text.substr(text.size() - digits))) return {};
    std::string_view before = text.substr(0, text.size() - digits);
    before = before.substr(0, before.find_last_not_of(":/ ") + 1);
    const bool is_marked = before.size() >= 3 && equal_ignoring_case(before.substr(before.size() - 3), "tgn");
    return is_marked || (is_tgn && before.empty()) ? text.substr(text.size() - digits) : std::string_view{};
}

bool may_be_coded(const Item& item) {
    if (item.slot->kind != vocab::ValueKind::place) return false;
    return !item.source->scheme.empty() || !tgn_number(item.text, false).empty() ||
           (item.slot->field->rules.takes_country_codes && std::ranges::none_of(item.text, is_lower));
}

void add_country(Description& d, const Stated& place, bool is_marked) {
    const Item& item = *place.item;
    const LayerSet layers = Description::linking_layers(item);
    const auto country = vocab::country_coded(item.text);
    if (!country && is_marked && item.text.size() <= 3)
        d.warn(item, "country-code",
               "is marked as ISO 3166, which has no such code; check it against the list");
    // In an American catalog, CA and IN are more often states than countries.
    if (!country || (!is_marked && vocab::is_subdivision_code("US-" + std::string{item.text}))) {
        if (vocab::is_subdivision_code(item.text))
            d.statements.add(place.value, "dcam:memberOf"_iri, rdf::iri("dcterms:ISO3166"_iri), layers);
        return;
    }
    d.statements.add(place.value, "dcam:memberOf"_iri, rdf::iri("dcterms:ISO3166"_iri), layers);
    d.statements.add(place.value, "skos:altLabel"_iri, rdf::literal(country->name), layers);
    d.statements.add(
        place.value, terms::authority,
        d.statements.iri({"http://publications.europa.eu/resource/authority/country/", country->alpha_3}),
        layers);
}

}  // namespace

void add_place_codes(Description& description) {
    if (std::ranges::none_of(description.work.items, may_be_coded)) return;
    Statements& statements = description.statements;
    for (const Stated& place :
         stated_values(description, [](const Slot& slot) { return slot.kind == vocab::ValueKind::place; })) {
        const Item& item = *place.item;
        if (!place.is_node) continue;
        description.turn_to(item);
        const LayerSet layers = Description::linking_layers(item);
        const std::string scheme = match_key(item.source->scheme);
        const std::string_view number = tgn_number(item.text, scheme == "tgn");
        if (scheme == "tgn" || !number.empty())
            statements.add(place.value, "dcam:memberOf"_iri, rdf::iri("dcterms:TGN"_iri), layers);
        if (!number.empty())
            statements.add(place.value, terms::authority,
                           statements.iri({"http://vocab.getty.edu/tgn/", number}), layers);
        const bool is_marked = scheme.starts_with("iso3166");
        if (is_marked ||
            (item.slot->field->rules.takes_country_codes && std::ranges::none_of(item.text, is_lower)))
            add_country(description, place, is_marked);
    }
}

}  // namespace lodpress::mapping
