#include "lodpress/mapping/internal/public_values.hpp"

#include <algorithm>

#include "text/cleaning.hpp"
#include "values/description.hpp"
#include "work.hpp"

namespace lodpress::mapping {
namespace {

using vocab::ValueKind;

bool is_coordinate(const Item& item) {
    return item.slot->kind == ValueKind::latitude || item.slot->kind == ValueKind::longitude;
}

// The kinds that Islandora writes with a vocabulary in front.
bool is_named(const Item& item) {
    using enum ValueKind;
    const auto kinds = {person, organization, meeting, agent, concept_, place, type, language, related};
    return std::ranges::count(kinds, item.slot->kind) != 0;
}

// Fixes put new values after those that were read.
bool is_added(const Draft::Work& work, const records::Value& value) {
    const auto added = std::span{work.record->values}.subspan(
        std::min(work.given->values.size(), work.record->values.size()));
    return std::ranges::any_of(added, [&](const records::Value& each) { return &each == &value; });
}

void add_once(std::vector<std::string_view>& paths, std::string_view path) {
    if (!path.empty() && std::ranges::find(paths, path) == paths.end()) paths.push_back(path);
}

/// Exports and pages give a name as the graph does.
void apply_names(const Draft::Work& work, PublicValue& value) {
    std::optional<entities::Kind> kind;
    switch (value.field->kind) {
        case ValueKind::person:
        case ValueKind::organization:
        case ValueKind::meeting:
        case ValueKind::agent: kind = entities::Kind::agent; break;
        case ValueKind::concept_:
        case ValueKind::type: kind = entities::Kind::subject; break;
        case ValueKind::place: kind = entities::Kind::place; break;
        default: return;
    }
    const NamesSheet::Choice* choice = work.plan->authorities->names.find(*kind, value.text);
    if (choice == nullptr) return;
    value.text = choice->preferred;
    if (value.authority.empty()) value.authority = choice->authority;
}

void add_other_paths(const Draft::Work& work, const Item& item, PublicValue& value) {
    for (const PublicPart& part : item.parts) add_once(value.other_paths, part.path);
    for (const auto& [position, path] : work.fixed.sources) {
        const records::Value& made = work.record->values[position];
        if (&made == item.source || std::ranges::count(value.other_paths, made.path) != 0)
            add_once(value.other_paths, path);
    }
}

void take_type_off(const Item& item, PublicValue& value) {
    if (item.binding->heading.has_typed_values && is_named(item)) {
        const TypedValue typed = typed_value(item);
        value.text = typed.text;
        if (!typed.relator.empty()) value.roles = typed.relator;
    }
}

bool mark_first(std::vector<PublicValue>& values, Use use, bool (*fits)(const vocab::Field&)) {
    const auto found = std::ranges::find_if(values, [&](const PublicValue& value) {
        return value.use == Use::other && !value.text.empty() && fits(*value.field);
    });
    if (found != values.end()) found->use = use;
    return found != values.end();
}

void mark_titles(std::vector<PublicValue>& values) {
    using vocab::Field;
    const auto stands_for_title = [](const Field& field) {
        return field.local == "dc:title" || field.dcterms == "dcterms:alternative" ||
               field.ct.starts_with("ct-title:");
    };
    if (!mark_first(values, Use::title, is_title)) mark_first(values, Use::title, stands_for_title);
    mark_first(values, Use::subtitle, [](const Field& field) { return field.ct == "ct-title:subtitle"; });
}

}  // namespace

std::vector<PublicValue> Draft::public_values() const {
    Work& work = *work_;
    std::vector<std::string_view> coordinate_paths;
    for (const Item& item : work.items) {
        if (is_coordinate(item)) add_once(coordinate_paths, item.source->path);
    }
    const auto clean = [&](std::string_view text) {
        return text.empty() ? text : cleaned(text, work.arena).text;
    };

    std::vector<PublicValue> values;
    values.reserve(work.items.size());
    for (const Item& item : work.items) {
        if (item.slot->field->is_private) continue;
        const records::Value& source = *item.source;
        PublicValue& value = values.emplace_back(
            PublicValue{.field = item.slot->field,
                        .path = source.path,
                        .text = item.text,
                        .parts = item.parts,
                        .language = source.language.empty() ? std::string_view{item.binding->heading.language}
                                                            : work.arena.keep(language_tag(source.language)),
                        .scheme = clean(source.scheme),
                        .roles = clean(source.roles),
                        .affiliation = clean(source.affiliation),
                        .authority = clean(source.authority),
                        .same_as = clean(source.same_as),
                        .origin = work.origin_of(item),
                        .is_cell = work.record->packing == records::Packing::cell});
        value.is_added = is_added(work, source);
        value.variants = source.variants;
        value.numbers = clean(source.numbers);
        value.designation = clean(source.designation);
        value.geometry = source.geometry;
        take_type_off(item, value);
        if (value.origin <= work.dates.size()) value.date = work.dates[value.origin - 1];
        value.nonfiling = item.position == 0 && source.nonfiling < item.text.size() ? source.nonfiling : 0;
        apply_names(work, value);
        if (value.origin == work.main_date) value.use = Use::main_date;
        if (is_coordinate(item) || item.slot->kind == ValueKind::place) value.other_paths = coordinate_paths;
        add_other_paths(work, item, value);
    }
    mark_titles(values);
    return values;
}

std::string_view Draft::title() const {
    const auto found = std::ranges::find_if(work_->items, [](const Item& item) {
        return is_title(*item.slot->field) && !item.slot->field->is_private;
    });
    return found == work_->items.end() ? "" : found->text;
}

bool Draft::hides(const records::Value& value) const {
    return value.is_private || work_->binding_of(value).is_private();
}

const vocab::Field* field_for_header(const vocab::Profile& profile, std::string_view header) {
    const auto heading = usual_heading(*HeaderIndex::shared(profile), header, true);
    return heading ? heading->field : nullptr;
}

}  // namespace lodpress::mapping
