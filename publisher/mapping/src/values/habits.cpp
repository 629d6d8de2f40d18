#include "values/habits.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/codes.hpp"

namespace lodpress::mapping {
namespace {

using vocab::ValueKind;

constexpr auto npos = std::string_view::npos;

/// The place before ISBD's colon; empty if there is none. A colon in brackets belongs to a body's qualifier.
std::string_view place_in_imprint(std::string_view text) {
    const std::size_t colon = text.find(" : ");
    if (colon == npos || text.find(" : ", colon + 1) != npos) return {};
    const std::string_view place = text.substr(0, colon);
    constexpr std::size_t longest_place = 40;
    const bool is_whole = std::ranges::count(place, '(') == std::ranges::count(place, ')') &&
                          contains(place, "[") == contains(place, "]");
    return is_whole && place.size() <= longest_place ? place : std::string_view{};
}

void split_imprints(Draft::Work& work) {
    const std::vector<Slot>& slots = work.plan->slots;
    std::vector<Item> places;
    for (Item& item : work.items) {
        const bool is_publisher =
            item.slot->field->dcterms == "dcterms:publisher" && !item.slot->field->is_private;
        const std::string_view place =
            is_publisher && !item.binding->is_chosen ? place_in_imprint(item.text) : std::string_view{};
        if (place.empty()) continue;
        const auto slot = std::ranges::find_if(
            slots, [](const Slot& s) { return s.field->ct == "ct-publisher:place" && !s.field->is_private; });
        if (slot == slots.end()) return;
        places.push_back({.slot = &*slot,
                          .binding = item.binding,
                          .source = item.source,
                          .text = trim(place),
                          .position = item.position});
        item.text = trim(item.text.substr(place.size() + 3));
    }
    work.items.insert(work.items.end(), places.begin(), places.end());
}

/// Writes a role after a comma or a full stop as the brackets in which roles are read.
void bracket_role(Item& item, Arena& arena) {
    const std::size_t mark = item.text.find_last_of(",.");
    if (mark == npos || mark + 2 >= item.text.size() || item.text[mark + 1] != ' ') return;
    const std::string_view role = item.text.substr(mark + 2);
    std::string_view name = item.text.substr(0, mark);
    // "Roe, Ed" and "Roe, Judge" are names.
    constexpr std::size_t shortest_role = 6;
    if (role.size() < shortest_role || !contains(name, " ") || role.ends_with(')') ||
        !vocab::relator_named(role))
        return;
    const bool ends_in_initial = item.text[mark] == '.' && is_upper(name.back()) && name.size() > 2 &&
                                 !is_letter(name[name.size() - 2]);
    if (ends_in_initial) name = item.text.substr(0, mark + 1);
    item.text = arena.keep(std::string{name}.append(" (").append(role).append(")"));
}

/// A physical description of some length is no list of formats.
void join_descriptions(Draft::Work& work) {
    constexpr std::size_t longest_list = 200;
    const auto is_piece = [](const Item& item) {
        return item.slot->kind == ValueKind::media_type && item.source->text.size() > longest_list &&
               contains(item.source->text, ". ") && !item.binding->separator;
    };
    Item* first = nullptr;
    for (Item& item : work.items) {
        if (!is_piece(item)) continue;
        if (first == nullptr || first->source != item.source || first->slot != item.slot) {
            first = &item;
            continue;
        }
        first->text = work.arena.keep(std::string{first->text}.append("; ").append(item.text));
        first->weight += item.weight;
        item.slot = nullptr;
    }
    std::erase_if(work.items, [](const Item& item) { return item.slot == nullptr; });
}

}  // namespace

void read_habits(Draft::Work& work) {
    if (work.record->packing == records::Packing::single) return;
    if (work.record->packing == records::Packing::element) join_descriptions(work);
    split_imprints(work);
    for (Item& item : work.items) {
        if (item.slot->list != NameList::none) bracket_role(item, work.arena);
    }
}

}  // namespace lodpress::mapping
