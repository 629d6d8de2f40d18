#include "plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <ranges>

#include "fixes/fixer.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/mapping/internal/dates.hpp"
#include "lodpress/records/internal/columns.hpp"
#include "outline.hpp"
#include "privacy/access.hpp"
#include "privacy/quotations.hpp"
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

// The implicit fields come before what only a fuller reading of the profile knows.
std::optional<Heading> full_heading(const HeaderIndex& index, std::string_view path, bool is_cell,
                                    const std::optional<Heading>& narrow) {
    const auto is_own = [&](const vocab::Field& field) { return &field == narrow->field; };
    return narrow && std::ranges::none_of(index.fields(), is_own) ? narrow
                                                                  : usual_heading(index, path, is_cell);
}

std::uint64_t hash_of_name(const Slot* slot, std::string_view path) {
    return hash64(match_key(slot != nullptr ? std::string_view{slot->field->label} : path));
}

// For `--column NAME=ignore`.
void leave_out(Binding& binding, const std::optional<Heading>& usual) {
    binding.flags.clear();
    binding.is_only_ignored = !binding.is_private() && (!usual || !usual->field->is_private);
    binding.is_hidden = !binding.is_chosen && !binding.is_id_column;
}

template <typename Test>
std::vector<std::uint32_t> fix_columns_where(const Fixer* fixer, const Test& is_meant) {
    std::vector<std::uint32_t> ids;
    for (std::uint32_t id = 0; fixer != nullptr && id < fixer->columns().size(); ++id) {
        if (is_meant(fixer->columns()[id])) ids.push_back(id);
    }
    return ids;
}

bool needs_facts(const Slot& slot) {
    using enum vocab::ValueKind;
    return slot.is_keywords || slot.kind == date || slot.kind == period || slot.kind == record_date;
}

std::string_view unrefined(std::string_view path, bool is_cell) {
    return is_cell ? path : path.substr(0, path.find('#'));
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
      narrow_index{HeaderIndex::shared(of, source.headers, Reading::narrow)},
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
    for (const vocab::Dialect* dialect : dialects) {
        for (const std::string& key : dialect->keys) {
            if (key_column.empty() && is_column_of(key, source.headers)) key_column = key;
        }
    }
    fixer = Fixer::of(*this);
    names_spellings = options.fixes || !options.columns.empty() || !options.id_column.empty();
    bind_columns();
    if (std::ranges::any_of(columns, [](const Binding& b) { return b.slot != nullptr && b.slot->is_id; }))
        key_column.clear();
    if (fixer) fixer->refuse_leaks(*this);
    outline = Outline::of(*this);
}

const Slot& Plan::slot_of(const vocab::Field& field) const {
    return *std::ranges::find(slots, &field, &Slot::field);
}

Heading Plan::field_named(std::string_view name, std::string_view option) const {
    if (is_private_word(name)) return *implicit_index().find(name);
    if (auto heading = narrow_index->find(name)) return *heading;
    if (auto heading = implicit_index().find(name)) return *heading;
    if (auto heading = index->find(name)) return *heading;
    throw Error{fmt::format(
        "{}: the profile {} has no field \"{}\".{} \"lodpress profile template {}\" lists its fields.",
        option, profile.name(), excerpt(name), did_you_mean(name, index->names()), profile.name())};
}

// Of headers that differ only in punctuation, such as `id` and `@id`, the one that is spelt so wins.
bool Plan::is_named(std::string_view name, std::string_view path, std::string_view spelling) const {
    if (name.empty()) return false;
    return name == path || name == spelling ||
           ((names_header(name, path) || names_header(name, spelling)) &&
            std::ranges::count(source.headers, name) == 0);
}

// Each option for one column gives it a field, unless one makes it private.
std::vector<Heading> Plan::chosen_headings(std::string_view path, std::string_view spelling,
                                           const vocab::Field* usual, bool is_cell) const {
    std::vector<Heading> chosen;
    for (std::size_t i = 0; i < options.columns.size(); ++i) {
        const auto& [name, field] = options.columns[i];
        if (field == ignore_word) continue;
        const bool is_covered = is_private_word(field) && private_option_covers(name, path, usual, is_cell);
        if (!is_covered && !is_named(name, path, spelling)) continue;
        is_column_used_[i] = true;
        Heading heading = field_named(field, "--column");
        heading.rank = 0;
        const auto is_same = [&](const Heading& h) {
            return h.field == heading.field && h.part == heading.part;
        };
        if (std::ranges::none_of(chosen, is_same)) chosen.push_back(std::move(heading));
    }
    // What a profile or an option says of `700` holds for `700#creator`, unless it names that too.
    if (const std::string_view broader = unrefined(path, is_cell); chosen.empty() && broader != path) {
        const auto of_broader = usual_heading(*index, broader, is_cell);
        return chosen_headings(broader, broader, of_broader ? of_broader->field : nullptr, is_cell);
    }
    const auto hiding = std::ranges::find_if(chosen, [](const Heading& h) { return h.field->is_private; });
    return hiding == chosen.end() ? chosen : std::vector{*hiding};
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
    if (unrefined(path, is_cell) != path) return usual_heading(index, unrefined(path, is_cell), is_cell);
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

bool rule_names(std::string_view name, std::string_view header) {
    if (!contains(name, "#")) return names_header(name, header);
    std::string bare{header};
    return std::erase_if(bare, is_digit) != 0 && names_header(name, bare);
}

Binding Plan::bind(std::string_view path, bool is_cell, std::string_view spelling) const {
    if (spelling.empty()) spelling = path;
    Binding binding;
    binding.is_id_column = is_named(options.id_column, path, spelling);
    const auto narrow = usual_heading(*narrow_index, path, is_cell);
    // What the profile keeps private, no dialect can read as something else.
    const auto usual =
        narrow && narrow->field->is_private ? narrow : full_heading(*index, path, is_cell, narrow);
    const std::vector<Heading> chosen =
        chosen_headings(path, spelling, usual ? usual->field : nullptr, is_cell);
    const bool is_left_out = is_ignored(path, spelling) || is_ignored(unrefined(path, is_cell), spelling);
    binding.is_chosen = !chosen.empty();
    if ((binding.is_chosen || is_left_out) && usual && slot_of(*usual->field).is_guard())
        binding.guard = &slot_of(*usual->field);
    if (binding.is_id_column) binding.slot = binding.narrow_slot = implicit_id;
    if (binding.is_chosen) {
        binding.heading = chosen.front();
        binding.slot = binding.narrow_slot = &slot_of(*binding.heading.field);
    } else if (!is_left_out) {
        if (usual) binding.slot = &slot_of(*(binding.heading = *usual).field);
        if (narrow) binding.narrow_slot = &slot_of(*narrow->field);
    }
    binding.name_hash = hash_of_name(binding.slot, path);
    binding.narrow_hash = hash_of_name(binding.narrow_slot, path);

    apply_separators(path, spelling, binding);
    apply_dialects(path, narrow, binding);
    if (is_cell) apply_system_columns(path, binding);
    if (is_left_out) leave_out(binding, usual);
    if (is_cell) apply_header_patterns(path, binding);
    for (const std::string& quoted : is_cell ? std::vector<std::string>{} : paths_quoted_in(path))
        binding.is_hidden = binding.is_hidden || bind(quoted, false, quoted).is_private();
    for (std::size_t i = 1; i < chosen.size(); ++i) {
        Binding other{.slot = &slot_of(*chosen[i].field), .heading = chosen[i], .is_chosen = true};
        other.narrow_slot = other.slot;
        apply_separators(path, spelling, other);
        binding.others.push_back(std::move(other));
    }
    binding.fix_columns = fix_columns_where(fixer.get(), [&](const std::string& name) {
        return is_cell ? is_named(name, path, spelling)
                       : fix_names_path(name, unrefined(path, is_cell), spelling, profile);
    });
    return binding;
}

bool Plan::is_ignored(std::string_view path, std::string_view spelling) const {
    for (std::size_t i = 0; i < options.columns.size(); ++i) {
        if (options.columns[i].second != ignore_word || !is_named(options.columns[i].first, path, spelling))
            continue;
        is_column_used_[i] = true;
        return true;
    }
    return false;
}

void Plan::bind_columns() {
    std::map<std::tuple<const Slot*, std::optional<Part>, unsigned>, unsigned> repeats;
    if (options.fixes && !source.headers.empty()) {
        for (const std::string& made : options.fixes->made_columns()) {
            if (!is_column_of(made, source.headers)) source.headers.push_back(made);
        }
    }
    const std::vector<std::string> names = records::column_names(source.headers);
    for (std::size_t i = 0; i < names.size(); ++i) {
        Binding& binding = columns.emplace_back(bind(source.headers[i], true, names[i]));
        has_narrow_title =
            has_narrow_title || (binding.narrow_slot != nullptr && is_title(*binding.narrow_slot->field));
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
    Draft draft;
    Draft::Work& work = draft.work();
    const auto note = [&](const records::Value& value) {
        const Binding& binding = work.binding_of(value);
        const auto note_as = [&](const Slot* slot) {
            if (slot == nullptr || !needs_facts(*slot)) return;
            auto found = facts_.find(value.path);
            if (found == facts_.end()) found = facts_.emplace(value.path, ColumnFacts{}).first;
            note_facts(value.text, *slot, found->second);
        };
        note_as(binding.slot);
        if (binding.narrow_slot != binding.slot) note_as(binding.narrow_slot);
        for (const Binding& other : binding.others) note_as(other.slot);
    };
    try {
        records::Record record;
        for (std::size_t file = 0; const auto reader = source.reopen(file); ++file) {
            while (reader->next(record)) {
                reader->decode(record);
                work.start(*this, record, draft);
                if (!draft.is_skipped) std::ranges::for_each(work.record->values, note);
            }
        }
    } catch (const Error&) {
        // The run itself meets the same fault, and reports it in its turn.
    }
}

}  // namespace lodpress::mapping
