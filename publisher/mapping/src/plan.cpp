#include "plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <ranges>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/mapping/internal/dates.hpp"
#include "privacy/access.hpp"
#include "text/splitting.hpp"

namespace lodpress::mapping {
namespace {

std::uint64_t next_serial() {
    static std::atomic<std::uint64_t> count;
    return ++count;
}

const HeaderIndex& implicit_index() {
    static const HeaderIndex index{vocab::implicit_fields()};
    return index;
}

std::string separator_meant(const std::string& given) {
    if (given == "none") return "";
    if (given == "\\n") return "\n";
    return given == "\\t" ? "\t" : given;
}

void note_facts(std::string_view text, const Slot& slot, ColumnFacts& facts) {
    std::vector<std::string_view> pieces;
    split_value(text, Splitting::cell, pieces);
    std::erase(pieces, "");
    facts.has_separators = facts.has_separators || pieces.size() > 1;
    if (slot.is_keywords) return;
    for (const std::string_view piece : pieces) {
        const DateOrder order = order_shown_by(piece);
        facts.shows_month_first = facts.shows_month_first || order == DateOrder::mdy;
        facts.shows_day_first = facts.shows_day_first || order == DateOrder::dmy;
    }
}

bool needs_facts(const Slot& slot) {
    using enum vocab::ValueKind;
    return slot.is_keywords || slot.kind == date || slot.kind == period || slot.kind == record_date;
}

}  // namespace

Schema::Schema(const vocab::Profile& profile, const vocab::Namespaces& under)
    : namespaces{profile.definition().declared_in(under)} {
    for (const vocab::Profile& each : {profile, vocab::implicit_fields()}) {
        for (const vocab::Field& field : each.definition().fields) {
            slots.emplace_back(field, static_cast<std::uint32_t>(slots.size()), namespaces);
        }
    }
}

Plan::Plan(const vocab::Profile& of, std::shared_ptr<const Schema> common, Options with,
           std::shared_ptr<const Authorities> lookups, SourceInfo about)
    : serial{next_serial()},
      profile{of},
      schema{std::move(common)},
      namespaces{schema->namespaces},
      options{std::move(with)},
      authorities{std::move(lookups)},
      source{std::move(about)},
      dialects{vocab::dialects_for(source.headers)},
      index{HeaderIndex::shared(of, source.headers)},
      slots{schema->slots},
      classes{namespaces.expand(of.definition().resource_class),
              namespaces.expand("dcterms:BibliographicResource")},
      year_start{namespaces.expand("lp:yearStart")},
      year_end{namespaces.expand("lp:yearEnd")},
      primary_subject{namespaces.expand("lp:primarySubject")},
      role{namespaces.expand("lp:role")},
      affiliation{namespaces.expand("lp:affiliation")},
      is_column_used_(options.columns.size()) {
    for (const std::string& name : profile.definition().classes) classes.push_back(namespaces.expand(name));
    for (const Slot& slot : slots) {
        if (slot.is_id) implicit_id = &slot;
        if (const std::string& name = slot.field->rules.id_dialect; !name.empty()) {
            system_id = &slot;
            id_dialect = &*std::ranges::find(vocab::dialects(), name, &vocab::Dialect::name);
        }
        if (slot.is_guard() && slot.field->is_mandatory) access = &slot;
    }
    for (const auto& [name, value] : options.defaults) {
        const Heading heading = field_named(name, "--default");
        defaults.emplace_back(Binding{.slot = &slot_of(*heading.field), .heading = heading}, value);
    }
    bind_columns();
}

const Slot& Plan::slot_of(const vocab::Field& field) const {
    return *std::ranges::find(slots, &field, &Slot::field);
}

Heading Plan::field_named(std::string_view name, std::string_view option) const {
    if (is_private_word(name)) return *implicit_index().find(name);
    if (auto heading = index->find(name)) return *heading;
    if (auto heading = implicit_index().find(name)) return *heading;
    throw Error{fmt::format(
        "{}: the profile {} has no field \"{}\".{} \"lodpress profile template {}\" lists its fields.",
        option, profile.name(), excerpt(name), did_you_mean(name, index->names()), profile.name())};
}

// Of headers that differ only in punctuation, such as `id` and `@id`, the one that is spelt so wins.
bool Plan::is_named(std::string_view name, std::string_view path) const {
    return name == path ||
           (!name.empty() && names_header(name, path) && std::ranges::count(source.headers, name) == 0);
}

// Of several options for one column the first wins, unless a later one makes it private.
std::optional<Heading> Plan::chosen_heading(std::string_view path, const vocab::Field* usual,
                                            bool is_cell) const {
    std::optional<Heading> chosen;
    for (std::size_t i = 0; i < options.columns.size(); ++i) {
        const auto& [name, field] = options.columns[i];
        if (field == ignore_word) continue;
        const bool is_private = is_private_word(field);
        if (is_private ? !private_option_covers(name, path, usual, is_cell) : chosen || !is_named(name, path))
            continue;
        is_column_used_[i] = true;
        chosen = field_named(field, "--column");
        chosen->rank = 0;
    }
    return chosen;
}

std::vector<std::string> Plan::used_columns() const {
    std::vector<std::string> headers;
    for (std::size_t i = 0; i < options.columns.size(); ++i) {
        if (is_column_used_[i]) headers.push_back(options.columns[i].first);
    }
    return headers;
}

std::optional<Heading> usual_heading(const HeaderIndex& index, std::string_view path, bool is_cell) {
    if (auto heading = index.find_by_source(path)) return heading;
    // Before the profile's names, which would take a repository's provenance note for a description.
    if (auto heading = implicit_index().find_by_source(path)) return heading;
    if (auto heading = index.find(path)) return heading;
    if (!is_cell) return std::nullopt;
    const auto heading = implicit_index().find(path);
    if (!heading || heading->is_by_ct_term || (index.has_id_field() && heading->field->rules.is_id))
        return std::nullopt;
    // Only by name: a profile that lacks dcterms:isPartOf has not asked for it.
    return heading->rank > heading->field->aliases.size() ? std::nullopt : heading;
}

Binding Plan::bind(std::string_view path, bool is_cell) const {
    Binding binding;
    binding.is_id_column = is_named(options.id_column, path);
    const auto usual = usual_heading(*index, path, is_cell);
    const auto chosen = chosen_heading(path, usual ? usual->field : nullptr, is_cell);
    if (chosen && usual && slot_of(*usual->field).is_guard()) binding.guard = &slot_of(*usual->field);
    const bool is_left_out = is_ignored(path);
    if (is_left_out && usual && slot_of(*usual->field).is_guard()) binding.guard = &slot_of(*usual->field);
    if (auto heading = chosen || is_left_out ? chosen : usual) {
        binding.slot = &slot_of(*heading->field);
        binding.heading = std::move(*heading);
    } else if (binding.is_id_column) {
        binding.slot = implicit_id;
    }
    binding.name_hash = hash64(match_key(binding.slot != nullptr ? binding.slot->field->label : path));

    const bool is_prose = binding.slot != nullptr && binding.slot->is_prose;
    for (const auto& [header, separator] : options.separators) {
        if (header.empty() && !is_prose && !binding.separator) binding.separator = separator_meant(separator);
        if (is_named(header, path)) binding.separator = separator_meant(separator);
    }
    binding.is_hidden = is_left_out && !chosen && !binding.is_id_column;
    if (!is_left_out) apply_dialects(path, usual, chosen.has_value(), binding);
    return binding;
}

bool Plan::is_ignored(std::string_view path) const {
    for (std::size_t i = 0; i < options.columns.size(); ++i) {
        if (options.columns[i].second != ignore_word || !is_named(options.columns[i].first, path)) continue;
        is_column_used_[i] = true;
        return true;
    }
    return false;
}

void Plan::apply_dialects(std::string_view path, const std::optional<Heading>& usual, bool is_chosen,
                          Binding& binding) const {
    // A profile's word on a header stands, unless it knows only the element before a qualifier.
    const bool is_settled =
        usual && (slot_of(*usual->field).is_guard() || (!usual->field->is_private && !contains(path, ".")));
    if (!is_settled) binding.flags = flags_named(dialects, path);
    const bool is_prose = binding.slot != nullptr && binding.slot->is_prose;
    for (const vocab::Dialect* dialect : dialects) {
        if (!is_chosen && !binding.is_id_column && (!is_settled || !dialect->markers.empty()) &&
            dialect->private_names.match(path))
            binding.is_hidden = true;
        for (const auto& [header, separator] : dialect->separators | std::views::reverse) {
            if (!binding.separator && (header.empty() ? !is_prose : names_header(header, path)))
                binding.separator = separator_meant(separator);
        }
    }
}

void Plan::bind_columns() {
    std::map<std::tuple<const Slot*, std::optional<Part>, unsigned>, unsigned> repeats;
    for (const std::string& header : source.headers) {
        Binding& binding = columns.emplace_back(bind(header, true));
        // The second of two `Author` columns goes with the second `Author: Role`.
        constexpr unsigned numbers_in_headers = 100;
        Heading& heading = binding.heading;
        heading.number += numbers_in_headers * repeats[{binding.slot, heading.part, heading.number}]++;
    }
}

std::optional<ColumnFacts> Plan::facts(std::string_view path) const {
    if (!source.reopen) return std::nullopt;
    std::call_once(surveyed_, [this] { survey(); });
    const auto found = facts_.find(path);
    return found == facts_.end() ? ColumnFacts{} : found->second;
}

void Plan::survey() const {
    std::unordered_map<std::string, const Slot*, TextHash, std::equal_to<>> known;
    const auto note = [&](const records::Value& value, bool is_cell) {
        auto found = known.find(value.path);
        if (found == known.end()) {
            const Slot* slot = bind(value.path, is_cell).slot;
            found = known.emplace(value.path, slot != nullptr && needs_facts(*slot) ? slot : nullptr).first;
        }
        if (found->second != nullptr) note_facts(value.text, *found->second, facts_[found->first]);
    };
    try {
        records::Record record;
        for (std::size_t file = 0; const auto reader = source.reopen(file); ++file) {
            while (reader->next(record)) {
                reader->decode(record);
                for (const records::Value& value : record.values)
                    note(value, record.packing == records::Packing::cell);
            }
        }
    } catch (const Error&) {
        // The run itself meets the same fault, and reports it in its turn.
    }
}

}  // namespace lodpress::mapping
