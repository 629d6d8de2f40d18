// Which id a record has.
#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "text/cleaning.hpp"
#include "text/identifiers.hpp"
#include "work.hpp"

namespace lodpress::mapping {
namespace {

struct Choice {
    std::string_view id;
    std::string_view source;
};

// The whole cell, if it was split: half an id is some other record's.
Choice whole_id(const Item& item, Draft::Work& work) {
    const bool was_split = std::ranges::count_if(work.items, [&](const Item& other) {
                               return other.source == item.source && other.slot == item.slot;
                           }) > 1;
    return {was_split ? cleaned(item.source->text, work.arena, Markup::kept).text : item.text,
            item.source->field};
}

std::optional<Choice> from_id_field(Draft::Work& work) {
    const Item* best = nullptr;
    for (const Item& item : work.items) {
        if (item.binding->is_id_column) return whole_id(item, work);
        const bool is_better = best == nullptr || item.binding->heading.rank < best->binding->heading.rank;
        if (item.slot->is_id && is_better) best = &item;
    }
    // The ids of another column might be those that the chosen one gives to other records.
    const auto outranks = [&](const Binding& column) {
        return column.is_id_column ||
               (best->slot != work.plan->system_id && best->binding->narrow_slot == best->slot &&
                column.slot == best->slot && column.heading.rank < best->binding->heading.rank);
    };
    if (best == nullptr || std::ranges::any_of(work.plan->columns, outranks)) return std::nullopt;
    return whole_id(*best, work);
}

std::optional<Choice> from_identifiers(Draft::Work& work) {
    std::optional<Choice> handle;
    std::optional<Choice> url;
    for (const Item& item : work.items) {
        const vocab::Field& field = *item.slot->field;
        const bool is_identifier = field.dcterms == "dcterms:identifier" || field.local == "dc:identifier";
        if (!is_identifier || field.is_private || item.weight == 0) continue;
        // A link in a column that only a dialect knows would rename a record that has a hash.
        if (work.plan->has_narrow_title && item.binding->narrow_slot == nullptr) continue;
        const Link link = link_in(item.text);
        const std::string_view text = link.url.empty() ? item.text : link.url;
        if (const auto doi = read_doi(text)) return Choice{work.arena.keep(*doi), "DOI"};
        if (!handle && is_handle(text)) handle = {text, "handle"};
        if (!url && (!link.url.empty() || vocab::is_url_but_for_host(text))) url = {text, "URL"};
    }
    return handle ? handle : url;
}

Choice from_content(Draft& draft) {
    Draft::Work& work = draft.work();
    draft.is_named_by_content = true;
    std::string hash;
    append_hex(hash, naming_hash(work));
    const std::string& key = work.plan->key_column;
    draft.notices.push_back(
        {.file = std::string{work.record->file},
         .line = work.record->line,
         .rule = "no-id",
         .message =
             key.empty()
                 ? "A record with no id, DOI, handle or URL is named by a hash of its content, so editing it "
                   "will move "
                   "its IRI. Add a column \"Record ID\", or give --id-column"
                 : fmt::format(
                       "A record with no id is named by a hash of its content, so editing it will move "
                       "its IRI. To name it by this system's own id, give --id-column '{}'",
                       key)});
    return {work.arena.keep(hash), "a hash of the content"};
}

Choice choose_id(Draft& draft) {
    Draft::Work& work = draft.work();
    if (const auto choice = from_id_field(work)) return *choice;
    const std::string_view own = cleaned(work.record->id, work.arena, Markup::kept).text;
    if (!own.empty()) return {own, work.record->id_field};
    if (const auto choice = from_identifiers(work)) return *choice;
    return from_content(draft);
}

// Templates often show, straight under the headers, how to fill them in.
bool is_instructions(const Draft::Work& work) {
    if (work.record->packing != records::Packing::cell || work.record->line != work.plan->source.first_row)
        return false;
    return std::ranges::any_of(work.items, [&](const Item& item) {
        const std::size_t colon = item.text.find(':');
        return is_title(*item.slot->field) && colon != std::string_view::npos &&
               std::ranges::any_of(work.plan->dialects, [&](const vocab::Dialect* dialect) {
                   return dialect->example_words.match(item.text.substr(0, colon));
               });
    });
}

}  // namespace

void identify(Draft& draft) {
    Draft::Work& work = draft.work();
    draft.is_named_by_content = false;
    const Choice choice = choose_id(draft);
    draft.id = work.plan->options.id_prefix;
    draft.id += on_one_line(vocab::plain_id(choice.id), work.arena);
    draft.id_source = choice.source;
    vocab::append_id_key(draft.key, draft.id);
    draft.is_instructions = is_instructions(work);
}

}  // namespace lodpress::mapping
