// Whether the public may see a record, and if not, why.
#include "privacy/access.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/mapping/internal/dates.hpp"
#include "work.hpp"

namespace lodpress::mapping {
namespace {

using records::Severity;
using vocab::Flag;

enum class Says : std::uint8_t { nothing, hidden, embargoed, embargo_ended };

// A year or a month has come once it is over. Nothing if the text is no date.
std::optional<bool> has_come(std::string_view text, const Options& options, DateOrder order) {
    const Date date = read_date(text, order, options.latest_year);
    if (date.form == DateForm::unknown_order && order == DateOrder::unknown) {
        const auto month_first = has_come(text, options, DateOrder::mdy);
        return month_first == has_come(text, options, DateOrder::dmy) ? month_first : std::nullopt;
    }
    if (!date.is_date()) return std::nullopt;
    const std::string today = utc_timestamp(now());
    if (date.form == DateForm::edtf)
        return date.last_year && date.last_year < parse_number<int>(today.substr(0, 4));
    const std::string_view so_far = std::string_view{today}.substr(0, date.text.size());
    return date.form == DateForm::date ? so_far >= date.text : so_far > date.text;
}

Says reading_of(const Flag& flag, std::string_view text, const Plan& plan) {
    if (text.ends_with(".0")) text.remove_suffix(2);  // a spreadsheet's 1.0
    if (text == "-") return Says::nothing;
    const bool is_listed = flag.values.match(text);
    if (is_listed != (flag.kind == Flag::Kind::hidden_if)) return Says::nothing;
    if (flag.kind == Flag::Kind::public_if || flag.kind == Flag::Kind::hidden_if) {
        const auto is_embargo = [&](const vocab::Dialect* dialect) {
            return dialect->embargo_words.match(text);
        };
        return std::ranges::any_of(plan.dialects, is_embargo) ? Says::embargoed : Says::hidden;
    }
    const auto is_past = has_come(text, plan.options, plan.options.date_order);
    if (flag.kind == Flag::Kind::hidden_from) return is_past.value_or(true) ? Says::hidden : Says::nothing;
    if (!is_past) return Says::embargoed;
    return *is_past ? Says::embargo_ended : Says::hidden;
}

struct Cause {
    const Flagged* flagged = nullptr;
    const Flag* flag = nullptr;
};

Cause hiding_flag(const Draft::Work& work) {
    Cause embargo;
    bool has_ended = false;
    for (const Flagged& flagged : work.flagged) {
        for (const Flag* flag : flagged.binding->flags) {
            const Says says = reading_of(*flag, flagged.text, *work.plan);
            if (says == Says::nothing ||
                (!flag->beside.empty() &&
                 std::ranges::count(work.record->values, flag->beside, &records::Value::path) == 0))
                continue;
            if (says == Says::hidden) return {&flagged, flag};
            if (says == Says::embargoed) embargo = {&flagged, flag};
            has_ended = has_ended || says == Says::embargo_ended;
        }
    }
    return has_ended ? Cause{} : embargo;
}

void note_withheld(Draft& draft, Severity severity, std::string_view field, std::string_view value,
                   std::string message) {
    draft.notices.push_back({.severity = severity,
                             .field = std::string{field},
                             .value = std::string{value},
                             .rule = std::string{withheld_rule},
                             .message = std::move(message)});
}

bool is_restricted_by_profile(Draft& draft) {
    const auto restricts = [&](const Slot* slot, std::string_view field, std::string_view text) {
        if (slot == nullptr || !slot->restricts(text)) return false;
        note_withheld(
            draft, Severity::info, field, text,
            fmt::format("\"{}\" is \"{}\", and the profile makes a record public only where it is \"{}\"",
                        field, excerpt(text), join(slot->field->rules.public_if, "\" or \"")));
        return true;
    };
    const Draft::Work& work = draft.work();
    return std::ranges::any_of(
               work.flagged,
               [&](const Flagged& f) { return restricts(f.binding->guard, f.source->field, f.text); }) ||
           std::ranges::any_of(work.items, [&](const Item& item) {
               return restricts(item.slot, item.source->field, item.text);
           });
}

Access access_of(Draft& draft) {
    const Draft::Work& work = draft.work();
    if (is_restricted_by_profile(draft)) return Access::restricted;
    if (const auto [flagged, flag] = hiding_flag(work); flag != nullptr) {
        const records::Value& value = *flagged->source;
        note_withheld(
            draft, Severity::warning, value.field, flagged->text,
            fmt::format(
                "\"{}\" is \"{}\", which {}marks a record as not public, so such records are withheld. "
                "If it means something else, give {}",
                value.field, excerpt(flagged->text), flag->system.empty() ? "" : "in " + flag->system + " ",
                column_option(value.path, ignore_word)));
        return Access::restricted;
    }
    const Slot* asked = work.plan->access;
    if (asked == nullptr || std::ranges::count(work.items, asked, &Item::slot) != 0) return Access::open;
    note_withheld(draft, Severity::info, asked->field->label, {},
                  fmt::format("\"{}\" is empty, and must say that a record is public", asked->field->label));
    return Access::unstated;
}

// In a row whose cells have moved, a private cell may stand under a public header.
void hold_if_shifted(Draft& draft) {
    const auto finding = std::ranges::find(draft.findings, shifted_row_rule, &records::Finding::rule);
    if (finding == draft.findings.end()) return;
    const auto is_sensitive = [](const Binding& column) {
        return column.is_private() || column.guard != nullptr || !column.flags.empty() ||
               (column.slot != nullptr && column.slot->is_guard());
    };
    if (std::ranges::none_of(draft.work().plan->columns, is_sensitive)) return;
    finding->severity = Severity::violation;
    finding->message += ". The sheet has a private column, so the record is held back";
    draft.may_leak = true;
}

}  // namespace

std::vector<const Flag*> flags_named(std::span<const vocab::Dialect* const> dialects, std::string_view path) {
    std::string language;
    const std::string_view header = take_language(path, language);
    // `local.visibility` and `field_visibility` are a visibility, but `bibo:status` is of the work.
    const bool is_local = header.starts_with("local.");
    const std::string_view bare =
        is_local ? header.substr(header.find('.') + 1) : without_plain_prefix(header);
    std::vector<const Flag*> found;
    for (const auto test : {&vocab::Phrases::spells_out, &vocab::Phrases::match}) {
        for (const vocab::Dialect* dialect : dialects) {
            for (const Flag& flag : dialect->flags) {
                if ((flag.names.*test)(header) || (bare != header && (flag.names.*test)(bare)))
                    found.push_back(&flag);
                if (!found.empty() && test == &vocab::Phrases::match) return found;
            }
            if (!found.empty()) return found;
        }
    }
    return found;
}

void settle_access(Draft& draft) {
    draft.access = access_of(draft);
    draft.may_leak = false;
    hold_if_shifted(draft);
}

}  // namespace lodpress::mapping
