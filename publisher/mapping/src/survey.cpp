// What the survey takes from a record. Headings go through the code that later states them, so the two agree.
#include "lodpress/base/internal/text.hpp"
#include "lodpress/entities/internal/notes.hpp"
#include "values/description.hpp"
#include "values/numbers.hpp"

namespace lodpress::mapping {
namespace {

using vocab::ValueKind;

void note_headings(Draft& draft) {
    Description d{draft};
    Agents agents{d};
    bool has_places = false;
    for (const Item& item : d.work.items) {
        if (item.slot->field->is_private || item.slot->field->property().empty()) continue;
        switch (item.slot->kind) {
            case ValueKind::person:
            case ValueKind::organization:
            case ValueKind::meeting:
            case ValueKind::agent: agents.add(item); break;
            case ValueKind::concept_: add_concept(d, item, false); break;
            case ValueKind::type: add_type(d, item); break;
            case ValueKind::related: add_related(d, item); break;
            case ValueKind::record_id: add_record_link(d, item); break;
            case ValueKind::place: has_places = true; break;
            default: break;
        }
    }
    if (has_places) add_places(d);
}

/// The first four digits in a row.
std::string_view year_in(std::string_view text) {
    constexpr std::size_t digits = 4;
    for (std::size_t at = 0; at + digits <= text.size(); ++at) {
        if (is_digits(text.substr(at, digits))) return text.substr(at, digits);
    }
    return {};
}

void note_title(const Draft::Work& work, entities::Notes& notes) {
    std::string_view title;
    std::string_view subtitle;
    std::string_view creator;
    std::string_view year;
    for (const Item& item : work.items) {
        const vocab::Field& field = *item.slot->field;
        if (field.is_private) continue;
        if (title.empty() && is_title(field)) title = item.text;
        if (subtitle.empty() && field.ct == "ct-title:subtitle") subtitle = item.text;
        if (creator.empty() && item.slot->list == NameList::creators) creator = item.text;
        if (year.empty() && item.slot->date_rank) year = year_in(item.text);
    }
    notes.title = entities::TitleKeys::of(title, subtitle);
    notes.title_text = title;
    // Sources give a name with or without forenames and dates, but start it alike.
    if (notes.title.whole != 0 && !year.empty())
        notes.likeness = hash64(entities::comparison_key(creator.substr(0, creator.find_first_of(",."))),
                                hash64(year, notes.title.whole));
}

}  // namespace

void SourceMapper::survey(Draft& draft, entities::Notes& notes, bool with_headings) const {
    Draft::Work& work = draft.work();
    work.plan = plan_.get();
    add_own_numbers(work, notes.numbers);
    if (!with_headings) return;
    note_title(work, notes);
    work.notes = &notes;
    note_headings(draft);
    work.notes = nullptr;
}

}  // namespace lodpress::mapping
