#include "values/imprints.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/entities/internal/comparison.hpp"

namespace lodpress::mapping {
namespace {

using entities::comparison_key;

// Past this many values, comparing each imprint with each heading would take long.
constexpr std::size_t most_items = 2000;

/// "Audit Office" from "Exampleland. Audit Office (Sampletown)".
std::string_view last_unit(const Item& item) {
    std::string_view unit = item.text;
    const std::string_view above = item.source->superior.substr(0, item.source->superior.find('\n'));
    if (!above.empty() && unit.starts_with(above)) {
        unit.remove_prefix(above.size());
    } else if (const std::size_t stop = unit.rfind(". ");
               stop != std::string_view::npos && stop - unit.find_last_of(" .", stop - 1) > 4) {
        unit.remove_prefix(stop);  // after a word, and no initial or abbreviation
    }
    return unit.ends_with(')') ? unit.substr(0, unit.rfind(" (")) : unit;
}

/// "Library of Congress" does not end with the unit "Congress".
bool ends_with_unit(std::string_view imprint, const std::string& unit) {
    if (imprint == unit) return true;
    if (unit.empty() || !imprint.ends_with(' ' + unit)) return false;
    imprint.remove_suffix(unit.size() + 1);
    const std::string_view before = imprint.substr(imprint.rfind(' ') + 1);
    const auto joining = {"of", "the", "for", "and", "&",  "on", "in",  "at",  "to",
                          "de", "du",  "des", "del", "la", "di", "der", "van", "fur"};
    return std::ranges::count(joining, before) == 0 || imprint == "the";
}

}  // namespace

bool is_imprint(const Item& item) {
    return item.source->is_imprint || item.slot->field->dcterms == "dcterms:publisher";
}

const Item* body_behind(const Description& d, std::string_view imprint) {
    if (d.work.items.size() > most_items) return nullptr;
    std::string key;
    const Item* ending = nullptr;
    bool are_several = false;
    for (const Item& item : d.work.items) {
        const bool is_body =
            item.slot->kind == vocab::ValueKind::organization || item.slot->kind == vocab::ValueKind::meeting;
        if (!is_body || item.slot->field->is_private || is_imprint(item)) continue;
        if (key.empty()) key = comparison_key(imprint);
        if (comparison_key(item.text) == key) return &item;
        if (!ends_with_unit(key, comparison_key(last_unit(item)))) continue;
        are_several |= ending != nullptr && ending->text != item.text;
        ending = &item;
    }
    return are_several ? nullptr : ending;
}

}  // namespace lodpress::mapping
