// From a record's raw values to items: bound to fields, cleaned, split, paired and counted.
#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "fixes/regex.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/mapping/internal/dates.hpp"
#include "text/cleaning.hpp"
#include "text/identifiers.hpp"
#include "text/mojibake.hpp"
#include "text/splitting.hpp"
#include "values/habits.hpp"
#include "work.hpp"

namespace lodpress::mapping {
namespace {

using records::Packing;
using records::Severity;
using records::Value;
using vocab::ValueKind;

auto pairing_key(const Item& item) {
    return std::tuple{item.slot->index, item.binding->heading.number, item.position};
}

// A role or a thesaurus means nothing without the name that it belongs to.
bool stands_alone(const Item& part) {
    const ValueKind kind = part.slot->kind;
    const bool is_value = kind == ValueKind::place || kind == ValueKind::period || kind == ValueKind::date ||
                          kind == ValueKind::related || kind == ValueKind::image_file;
    return is_value && part.binding->heading.part != Part::authority;
}

// An id names an IRI, so it stays as it is.
Markup markup_for(const Binding& binding) {
    if (binding.is_id_column ||
        (binding.slot != nullptr && (binding.slot->is_id || binding.slot->kind == ValueKind::record_id)))
        return Markup::kept;
    if (binding.slot == nullptr) return Markup::words;
    switch (binding.slot->kind) {
        case ValueKind::identifier:
        case ValueKind::url:
        case ValueKind::related: return Markup::anchors;
        case ValueKind::prose: return is_title(*binding.slot->field) ? Markup::words : Markup::prose;
        case ValueKind::link_or_text: return Markup::prose;
        default: return Markup::words;
    }
}

// Library systems add holdings, items and their own bookkeeping to MARC under tags such as `AVA`.
bool has_lettered_tag(std::string_view path) {
    return path.size() == 5 && path[3] == '$' && std::ranges::any_of(path.substr(0, 3), is_letter);
}

class Gatherer {
public:
    explicit Gatherer(Draft& draft)
        : draft_{draft}, work_{draft.work()}, plan_{*work_.plan}, record_{*work_.record} {}

    void run() {
        for (const Value& value : record_.values) add(value, work_.binding_of(value));
        for (Item& item : work_.items) {
            if (is_approximate_ && item.slot->date_rank) mark_approximate(item);
        }
        read_habits(work_);
        if (record_.packing == Packing::cell) {
            keep_one_id();
            // The graph should not depend on the order of the columns.
            const auto by_field = [](const Item& a, const Item& b) { return a.slot->index < b.slot->index; };
            if (!std::ranges::is_sorted(work_.items, by_field))
                std::ranges::stable_sort(work_.items, by_field);
        }
        if (plan_.system_id != nullptr) find_system_id();
        if (!work_.part_items.empty()) pair_parts();
        count();
        if (!plan_.defaults.empty()) add_defaults();
    }

private:
    void note_flag(const Value& value, const Binding& binding) {
        if (binding.guard == nullptr && binding.flags.empty()) return;
        const std::string_view flag = cleaned(value.text, work_.arena, Markup::kept).text;
        if (!flag.empty()) work_.flagged.push_back({&binding, &value, flag});
    }

    void add(const Value& value, const Binding& binding) {
        note_flag(value, binding);
        const auto [text, damage] = cleaned(value.text, work_.arena, markup_for(binding));
        if (text.empty()) return;
        const bool is_technical =
            (value.is_technical && !binding.is_id_column && !binding.is_chosen) || binding.is_technical ||
            (binding.slot == nullptr && record_.packing == Packing::single && has_lettered_tag(value.path));
        const Slot* slot = is_technical ? nullptr : binding.slot;
        const std::uint32_t pieces = split(text, value, binding);
        const std::uint32_t weight = value.weight == 0 || pieces == 0 ? 0 : value.weight + pieces - 1;
        if (!value.is_technical) add_to_hash(binding);
        if (value.is_private || binding.is_private()) draft_.remarks.private_fields.push_back(name_of(value));

        if (value.is_private || binding.is_hidden) {
            draft_.counts.hidden += weight;
        } else if (slot == nullptr) {
            if (weight != 0) draft_.unmapped.push_back({name_of(value), weight, is_technical});
        } else {
            add_items(value, binding, value.weight);
            if (damage != Damage::none) report_damage({slot, &binding, &value, text}, damage);
            if (binding.approximate != nullptr && binding.approximate->match(text)) is_approximate_ = true;
            for (const Binding& other : binding.others) {
                split(cleaned(value.text, work_.arena, markup_for(other)).text, value, other);
                add_items(value, other, 0);
            }
        }
    }

    // As `--column` takes it.
    [[nodiscard]] std::string_view name_of(const Value& value) const {
        return work_.is_new(value) ? value.path : value.field;
    }

    // Returns how many of the pieces are not empty.
    std::uint32_t split(std::string_view text, const Value& value, const Binding& binding) {
        auto& pieces = work_.pieces;
        pieces.clear();
        if (split_cell(work_, text, value, binding)) {
            draft_.notices.push_back(finding_for(
                draft_, {binding.slot, &binding, &value, text}, Severity::info, "comma-separated",
                fmt::format(
                    "uses commas and no other separator, so it is split at commas. If that is wrong, give "
                    "--separator '{}=;'",
                    name_of(value))));
        }
        return static_cast<std::uint32_t>(pieces.size()) -
               static_cast<std::uint32_t>(std::ranges::count(pieces, ""));
    }

    // A sum, so that the order of the values does not matter.
    void add_to_hash(const Binding& binding) {
        for (const std::string_view piece : work_.pieces)
            draft_.content_hash += piece.empty() ? 0 : hash64(piece, binding.name_hash);
    }

    void add_items(const Value& value, const Binding& binding, std::uint32_t weight) {
        auto& items = binding.heading.part ? work_.part_items : work_.items;
        for (std::uint32_t position = 0; position < work_.pieces.size(); ++position) {
            const std::string_view piece = work_.pieces[position];
            if (piece.empty()) continue;
            Item item{binding.slot, &binding, &value, respelt(piece, *binding.slot), {}, position, weight};
            weight = std::min(weight, 1U);
            if (binding.token && binding.token->matches(piece)) {
                leave_out_token(item);
                continue;
            }
            if (contains(piece, "<") && markup_for(binding) == Markup::anchors && link_in(piece).url.empty())
                item.text = cleaned(piece, work_.arena, Markup::prose).text;
            if (piece.ends_with(".0")) drop_decimal(item);
            if (!binding.qualifier.empty())
                item.text = work_.arena.keep(std::string{item.text} + binding.qualifier);
            if (!item.text.empty()) items.push_back(std::move(item));
        }
    }

    void leave_out_token(const Item& item) {
        draft_.unmapped.push_back({name_of(*item.source), item.weight, true});
        draft_.notices.push_back(
            finding_for(draft_, item, Severity::info, "system-token",
                        "has values that only the exporting system understands, which are left out"));
    }

    // A script that holds a column as numbers saves 1042 as 1042.0.
    void drop_decimal(Item& item) {
        const std::string_view digits = item.text.substr(0, item.text.size() - 2);
        const bool is_year = item.slot->kind == ValueKind::date && digits.size() == 4;
        const bool is_id =
            item.slot->is_id || item.binding->is_id_column || item.slot->kind == ValueKind::record_id;
        if (record_.packing != Packing::cell || !is_digits(digits) || !(is_year || is_id)) return;
        item.text = digits;
        std::erase_if(draft_.findings, [&](const records::Finding& finding) {
            return finding.rule == spreadsheet_damage_rule && finding.field == item.source->field;
        });
    }

    // EDTF marks an estimate at each end of a range.
    void mark_approximate(Item& item) {
        const Date date = read_date(item.text, plan_.options.date_order, plan_.options.latest_year);
        if (!date.is_date() || date.text.find_first_not_of("0123456789-/") != std::string::npos) return;
        std::string marked;
        for (const char c : date.text) marked += c == '/' ? "~/" : std::string{c};
        if (read_date(marked += '~').is_date()) item.text = work_.arena.keep(marked);
    }

    static std::string_view respelt(std::string_view text, const Slot& slot) {
        for (const auto& [written, meant] : slot.spellings) {
            if (equal_ignoring_case(text, written)) return meant;
        }
        return text;
    }

    void report_damage(const Item& item, Damage damage) {
        const auto warn = [&](std::string_view rule, std::string_view fault) {
            draft_.findings.push_back(finding_for(draft_, item, Severity::warning, rule, fault));
        };
        if (damage == Damage::control_character)
            return warn("control-character",
                        "has a control character, which is published as a space; take it out");
        if (damage == Damage::lost_character)
            return warn("damaged-text", "has a character that an earlier conversion garbled; type it again");
        warn("encoded-twice",
             fmt::format("seems to have been encoded as UTF-8 twice, and is published as it is; it "
                         "probably means \"{}\"",
                         excerpt(decoded_once_more(item.text))));
    }

    void leave_out(const Item& item) {
        draft_.unmapped.push_back({name_of(*item.source), item.weight, false});
    }

    // Takes the items of the id field for which `is_displaced` holds out of that field.
    template <typename Test>
    void displace_ids(Test is_displaced) {
        for (Item& item : work_.items) {
            if (!item.slot->is_id || !is_displaced(item)) continue;
            if (!item.binding->is_id_column) leave_out(item);
            item.slot = item.binding->is_id_column ? plan_.implicit_id : nullptr;
        }
        std::erase_if(work_.items, [](const Item& item) { return item.slot == nullptr; });
    }

    // A sheet may have both its own record id and some other system's `id`.
    void keep_one_id() {
        std::optional<unsigned> best;
        for (const Binding& column : plan_.columns) {
            if (column.slot != nullptr && column.slot->is_id)
                best = std::min(best.value_or(column.heading.rank), column.heading.rank);
        }
        displace_ids([&](const Item& item) {
            return best && item.binding->heading.rank > *best && item.slot->field->when_repeated.has_value();
        });
    }

    void find_system_id() {
        const auto carries_id = [&](const Item& item) {
            const auto marks = [&](const vocab::IdLead& lead) {
                return lead.marks_identifier && item.text.starts_with(lead.text);
            };
            return item.slot->kind == ValueKind::identifier &&
                   std::ranges::any_of(plan_.id_dialect->id_leads, marks) &&
                   plan_.id_dialect->number_in(item.text);
        };
        const auto found = std::ranges::find_if(work_.items, carries_id);
        if (found != work_.items.end()) {
            const std::string_view id = found->text;
            displace_ids([&](const Item& item) {
                return !carries_id(item) && item.text != *plan_.id_dialect->number_in(id);
            });
            for (Item& item : work_.items) {
                if (item.text != id && !(item.slot->is_id && carries_id(item))) continue;
                item.slot = plan_.system_id;
                item.text = *plan_.id_dialect->number_in(item.text);
            }
        } else if (std::ranges::count(work_.items, plan_.system_id, &Item::slot) == 0) {
            derive_system_id();
        }
    }

    void derive_system_id() {
        static const Value oai_header{.field = "OAI identifier"};
        static const Binding unbound;
        if (const auto id = plan_.id_dialect->number_in(record_.id))
            return work_.items.push_back({plan_.system_id, &unbound, &oai_header, *id});
        for (const Item& item : work_.items) {
            const auto id =
                item.slot->kind == ValueKind::url ? plan_.id_dialect->number_in(item.text) : std::nullopt;
            if (id) return work_.items.push_back({plan_.system_id, &unbound, item.source, *id});
        }
    }

    void pair_parts() {
        std::map<decltype(pairing_key(Item{})), std::size_t> parents;
        for (std::size_t i = 0; i < work_.items.size(); ++i) parents.emplace(pairing_key(work_.items[i]), i);
        for (const Item& part : work_.part_items) {
            if (!parents.contains(pairing_key(part)) && !stands_alone(part)) {
                leave_out(part);
                draft_.findings.push_back(finding_for(draft_, part, Severity::warning, "unpaired",
                                                      "has no value at the position of this sub-element, "
                                                      "which is left out; give them in the same order"));
                continue;
            }
            const auto [parent, is_new] = parents.emplace(pairing_key(part), work_.items.size());
            if (is_new)
                work_.items.push_back({part.slot, part.binding, part.source, {}, {}, part.position, 0});
            auto& parts = work_.items[parent->second].parts;
            const Part name = *part.binding->heading.part;
            std::erase_if(parts, [&](const PublicPart& earlier) { return earlier.part == name; });
            parts.push_back({name, part.source->path, part.text});
            work_.items[parent->second].weight += part.weight;
        }
    }

    void count() {
        ValueCounts& counts = draft_.counts;
        const std::size_t field_count = plan_.profile.definition().fields.size();
        for (const Item& item : work_.items) {
            const Slot& slot = *item.slot;
            if (slot.index < field_count) draft_.fields_used.push_back(slot.index);
            (slot.field->is_private ? counts.hidden : counts.mapped) += item.weight;
            if (slot.field->is_private || slot.ct.empty()) continue;
            constexpr std::array by_match{&ValueCounts::exact, &ValueCounts::narrow, &ValueCounts::broad};
            counts.*by_match.at(static_cast<std::size_t>(slot.field->match)) += item.weight;
            if (slot.is_catch_all) counts.catch_all += item.weight;
            if (slot.is_record_info) counts.record_info += item.weight;
        }
        std::ranges::sort(draft_.fields_used);
        draft_.fields_used.erase(std::ranges::unique(draft_.fields_used).begin(), draft_.fields_used.end());
    }

    void add_defaults() {
        static const Value option{.field = "--default", .weight = 0};
        const std::vector<Item> given = work_.items;
        for (const auto& [binding, text] : plan_.defaults) {
            const auto part = binding.heading.part;
            const std::string_view clean = cleaned(text, work_.arena, markup_for(binding)).text;
            for (Item& item : work_.items) {
                if (part && item.slot == binding.slot && !clean.empty() && item.part(*part).empty())
                    item.parts.push_back({*part, {}, clean});
            }
            if (part || std::ranges::count(given, binding.slot, &Item::slot) != 0) continue;
            work_.pieces.clear();
            split_value(clean, binding.slot->is_prose ? Splitting::prose : Splitting::cell, work_.pieces);
            add_items(option, binding, 0);
        }
    }

    Draft& draft_;
    Draft::Work& work_;
    const Plan& plan_;
    const records::Record& record_;
    bool is_approximate_ = false;
};

}  // namespace

const Binding& Draft::Work::binding_of(const Value& value) {
    const bool is_cell = record->packing == Packing::cell;
    if (is_cell && value.column < plan->columns.size() && plan->source.headers[value.column] == value.path)
        return plan->columns[value.column];
    const bool is_respelt = plan->names_spellings && value.field != value.path && !is_new(value);
    const std::string_view key =
        is_respelt ? binding_key.assign(value.path).append("\n").append(value.field) : value.path;
    const auto*& recent = recent_bindings[hash64(key) % recent_bindings.size()];
    if (recent != nullptr && recent->first == key) return recent->second;
    auto found = bindings.find(key);
    if (found == bindings.end())
        found = bindings.emplace(key, plan->bind(value.path, is_cell, is_respelt ? value.field : "")).first;
    recent = &*found;
    return found->second;
}

void gather(Draft& draft) {
    Gatherer{draft}.run();
}

}  // namespace lodpress::mapping
