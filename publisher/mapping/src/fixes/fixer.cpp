#include "fixes/fixer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "text/cleaning.hpp"
#include "text/splitting.hpp"

namespace lodpress::mapping {
namespace {

using records::Value;
using Position = std::size_t;

std::string with_number(std::string_view text, std::string_view number) {
    std::string numbered;
    for (const char c : text) numbered += c == '#' ? number : std::string_view{&c, 1};
    return numbered;
}

// `author#_lname` stands for the header with each number that the sheet has.
void add_dialect_step(Steps& steps, const Plan& plan, Fix::Kind kind, const vocab::HeaderRule& rule) {
    for (const std::string& header : plan.source.headers) {
        if (!rule_names(rule.header, header)) continue;
        std::string number = header;
        std::erase_if(number, [](char c) { return !is_digit(c); });
        Fix fix{.kind = kind, .column = {header}, .argument = {rule.value}};
        if (kind == Fix::Kind::fill) fix.argument.text = with_number(rule.value, number);
        if (kind == Fix::Kind::split) fix.into = {rule.value};
        if (kind == Fix::Kind::replace) {
            fix.with.text = rule.beside;
        } else if (const std::size_t colon = rule.beside.find(':'); colon != std::string::npos) {
            fix.only_if = {{{with_number(rule.beside.substr(0, colon), number)},
                            {std::string{trim(rule.beside.substr(colon + 1))}}}};
        }
        steps.add(fix).is_of_dialect = true;
    }
}

// A column that is only ignored is there to be used.
bool is_secret(const Binding& binding) {
    return binding.is_private() && !binding.is_only_ignored;
}

bool is_called(const Binding& binding, ColumnId id) {
    return std::ranges::count(binding.fix_columns, id) != 0;
}

std::optional<std::size_t> sheet_column(const Plan& plan, ColumnId id) {
    const auto found = std::ranges::find_if(plan.columns, [&](const Binding& b) { return is_called(b, id); });
    if (found == plan.columns.end()) return std::nullopt;
    return static_cast<std::size_t>(found - plan.columns.begin());
}

/// One record's way through the steps.
class Pass {
public:
    Pass(Draft& draft, const Steps& steps)
        : draft_{draft},
          work_{draft.work()},
          fixed_{work_.fixed},
          values_{fixed_.record.values},
          steps_{steps} {
        const records::Record& given = *work_.given;
        records::Record& record = fixed_.record;
        record.file = given.file;
        record.line = given.line;
        record.id = given.id;
        record.id_field = given.id_field;
        record.packing = given.packing;
        values_ = given.values;
        work_.record = &record;
        fixed_.positions.resize(steps.columns.size());
        for (auto& positions : fixed_.positions) positions.clear();
        for (Position position = 0; position < values_.size(); ++position) enter(position);
    }

    void run() {
        for (const Step& step : steps_.steps) {
            step_ = &step;
            if (step.kind == Fix::Kind::skip) {
                draft_.is_skipped = applies({});
                if (draft_.is_skipped) return note(skip_reason(), {});
            } else if (step.kind == Fix::Kind::fill) {
                fill();
            } else {
                change_each();
            }
        }
    }

private:
    void enter(Position position) {
        for (const ColumnId id : work_.binding_of(values_[position]).fix_columns)
            fixed_.positions[id].push_back(position);
    }

    std::string_view text_at(Position position) {
        return cleaned(values_[position].text, work_.arena, Markup::kept).text;
    }

    // The value in hand, if it is of that column; else all of them.
    [[nodiscard]] std::span<const Position> positions_of(ColumnId id, std::optional<Position> in_hand) const {
        const std::span<const Position> all = fixed_.positions[id];
        const auto found = in_hand ? std::ranges::find(all, *in_hand) : all.end();
        return found == all.end() ? all : std::span{found, 1};
    }

    bool applies(std::optional<Position> in_hand) {
        const auto holds = [&](const Step::Condition& condition) {
            bool is_empty = true;
            for (const Position position : positions_of(condition.column, in_hand)) {
                const std::string_view text = text_at(position);
                if (!text.empty() && condition.pattern.matches(text)) return true;
                is_empty = is_empty && text.empty();
            }
            return is_empty && condition.pattern.matches("");
        };
        return std::ranges::all_of(step_->only_if, holds) &&
               (step_->unless.empty() || !std::ranges::all_of(step_->unless, holds));
    }

    std::string skip_reason() {
        const auto& conditions = step_->only_if.empty() ? step_->unless : step_->only_if;
        if (conditions.empty()) return {};
        const auto position = first_filled(conditions.front().column, {});
        return fmt::format("{} is \"{}\"", steps_.columns[conditions.front().column],
                           position ? text_at(*position) : "");
    }

    void note(std::string_view before, std::string_view after) {
        if (step_->is_of_dialect) return;
        draft_.remarks.fixes.push_back({static_cast<std::uint32_t>(step_ - steps_.steps.data()),
                                        std::string{before}, std::string{after}});
    }

    void set(Position position, std::string_view before, std::string_view after) {
        after = trim(after);
        if (after == before) return;
        note(before, after);
        Value& value = values_[position];
        // The reader has counted what does not sort in the text that it gave.
        if (!after.starts_with(value.text.substr(0, value.nonfiling))) value.nonfiling = 0;
        value.text = work_.arena.keep(after);
        std::erase_if(draft_.findings, [&](const records::Finding& finding) {
            return finding.rule == spreadsheet_damage_rule && finding.field == value.field;
        });
    }

    void change_each() {
        // A split may add to the column that it reads.
        const std::size_t count = fixed_.positions[step_->column].size();
        for (std::size_t i = 0; i < count; ++i) {
            const Position position = fixed_.positions[step_->column][i];
            const std::string_view text = text_at(position);
            if (text.empty() || !applies(position)) continue;
            if (step_->kind == Fix::Kind::lookup) {
                look_up(position, text);
            } else if (step_->kind == Fix::Kind::split) {
                divide(position, text);
            } else if (step_->pattern->matches(text) && !is_left_to_user(position)) {
                set(position, text, step_->pattern->replaced(text, step_->text));
            }
        }
    }

    bool is_left_to_user(Position position) {
        return step_->is_of_dialect && work_.binding_of(values_[position]).has_given_separator;
    }

    // It cannot ask how the rest of the column is separated, since finding that out runs the fixes.
    void cut_for_lookup(std::string_view text, const Binding& binding) {
        if (fixed_.record.packing == records::Packing::single || binding.separator == "") return;
        if (binding.separator) return split_at(text, *binding.separator, work_.pieces);
        const bool is_prose = binding.slot != nullptr && binding.slot->is_prose;
        split_value(text, is_prose ? Splitting::prose : Splitting::cell, work_.pieces);
        if (work_.pieces.size() > 1 || binding.slot == nullptr || !binding.slot->is_keywords) return;
        work_.pieces.clear();
        split_value(text, Splitting::commas, work_.pieces);
    }

    void look_up(Position position, std::string_view text) {
        const Step::Lookup& lookup = *step_->lookup;
        if (const auto found = lookup.find(text); found != lookup.end())
            return set(position, text, found->second);
        work_.pieces.clear();
        cut_for_lookup(text, work_.binding_of(values_[position]));
        if (work_.pieces.size() < 2) return;
        std::string changed;
        std::size_t done = 0;
        for (const std::string_view piece : work_.pieces) {
            const auto found = lookup.find(piece);
            if (found == lookup.end()) continue;
            const auto start = static_cast<std::size_t>(piece.data() - text.data());
            changed.append(text.substr(done, start - done)).append(found->second);
            done = start + piece.size();
        }
        if (done != 0) set(position, text, changed.append(text.substr(done)));
    }

    void divide(Position position, std::string_view text) {
        const std::vector<ColumnId>& into = step_->into;
        if (std::ranges::any_of(into, [&](ColumnId id) { return would_leak(position, id); })) return;
        const Binding& binding = work_.binding_of(values_[position]);
        if (step_->is_of_dialect && binding.is_hidden) return;
        if (step_->is_of_dialect && binding.is_chosen && !is_secret(work_.plan->bind(step_->text, true)))
            return;
        std::string shown;
        std::string_view rest = text;
        for (std::size_t i = 0; i < into.size() && !rest.empty(); ++i) {
            const std::size_t end = i + 1 == into.size() ? std::string_view::npos : rest.find(step_->text);
            const std::string_view piece = trim(rest.substr(0, end));
            rest = end == std::string_view::npos ? "" : rest.substr(end + step_->text.size());
            if (piece.empty()) continue;
            credit(add(into[i], piece, position), position);
            shown.append(shown.empty() ? "" : "; ")
                .append(steps_.columns[into[i]])
                .append(": ")
                .append(piece);
        }
        note(text, shown);
        // A flag must still be able to withhold the record.
        if (binding.flags.empty() && binding.guard == nullptr && !binding.is_private())
            values_[position].text = {};
    }

    std::optional<Position> first_filled(ColumnId id, std::optional<Position> in_hand) {
        for (const Position position : positions_of(id, in_hand)) {
            if (values_[position].text.empty()) continue;
            if (!step_->is_of_dialect || id == step_->column) return position;
            const Binding& binding = work_.binding_of(values_[position]);
            if (!binding.is_private() && !binding.is_chosen) return position;
        }
        return std::nullopt;
    }

    void fill() {
        const std::size_t count = fixed_.positions[step_->column].size();
        if (count == 0) return fill_one({});
        for (std::size_t i = 0; i < count; ++i) fill_one(fixed_.positions[step_->column][i]);
    }

    // Nothing is made of a column that is empty: half an address is a wrong one.
    void fill_one(std::optional<Position> target) {
        if (!applies(target)) return;
        std::string& text = work_.scratch;
        text.clear();
        used_.clear();
        for (const TemplatePiece& piece : step_->pieces) {
            text += piece.text;
            if (!piece.column) continue;
            const auto source = first_filled(*piece.column, target);
            if (source ? source != target && would_leak(*source, step_->column) : !piece.lead) return;
            if (!source) continue;
            if (piece.lead && !text.empty()) text += *piece.lead;
            text += text_at(*source);
            used_.push_back(*source);
        }
        if (trim(text).empty() && step_->pieces.size() > 1) return;
        const std::string made = text;
        if (!target) {
            target = add(step_->column, {}, used_.empty() ? std::nullopt : std::optional{used_.front()});
            if (step_->is_of_dialect) values_[*target].weight = 0;
        }
        set(*target, text_at(*target), made);
        credit_used(*target);
    }

    void credit_used(Position target) {
        for (const Position source : used_) {
            if (source == target) continue;
            credit(target, source);
            if (!step_->is_of_dialect) continue;
            values_[target].weight += values_[source].weight;
            values_[source].text = {};
        }
    }

    bool would_leak(Position source, ColumnId target) {
        const Value& value = values_[source];
        if (!value.is_private && !is_secret(work_.binding_of(value))) return false;
        const bool is_cell = fixed_.record.packing == records::Packing::cell;
        if (is_secret(work_.plan->bind(steps_.columns[target], is_cell))) return false;
        draft_.notices.push_back(
            {.field = std::string{value.field},
             .rule = "private-in-fix",
             .message =
                 fmt::format("The fix at {} would copy the private \"{}\" into \"{}\", so it is not applied",
                             step_->place.text(), value.field, steps_.columns[target])});
        return true;
    }

    // A finding about the new value names the cell that it came from.
    Position add(ColumnId id, std::string_view text, std::optional<Position> parent) {
        Value value{.path = steps_.columns[id], .text = work_.arena.keep(text)};
        if (const auto column = sheet_column(*work_.plan, id)) {
            value.path = work_.plan->source.headers[*column];
            value.column = static_cast<std::uint32_t>(*column);
        }
        value.field = parent ? values_[*parent].field : value.path;
        if (parent) value.line = values_[*parent].line;
        fixed_.cells.push_back(parent ? work_.cell_of(values_[*parent]) : "");
        values_.push_back(value);
        enter(values_.size() - 1);
        return values_.size() - 1;
    }

    void credit(Position target, Position source) {
        auto& sources = fixed_.sources;
        for (std::size_t i = 0, count = sources.size(); i < count; ++i) {
            if (const auto [position, path] = sources[i]; position == source)
                sources.emplace_back(target, path);
        }
        sources.emplace_back(target, values_[source].path);
    }

    Draft& draft_;
    Draft::Work& work_;
    Fixed& fixed_;
    std::vector<Value>& values_;
    const Steps& steps_;
    const Step* step_ = nullptr;
    std::vector<Position> used_;
};

}  // namespace

std::shared_ptr<const Fixer> Fixer::of(const Plan& plan) {
    Steps steps = plan.options.fixes ? plan.options.fixes->steps() : Steps{};
    for (const vocab::Dialect* dialect : plan.dialects) {
        if (!dialect->comment.empty() && !plan.source.headers.empty()) {
            Fix fix{.kind = Fix::Kind::skip};
            fix.only_if = {{{plan.source.headers.front()}, {"\\Q" + dialect->comment + "\\E.*"}}};
            steps.add(fix).is_of_dialect = true;
        }
        for (const vocab::HeaderRule& rule : dialect->replacements)
            add_dialect_step(steps, plan, Fix::Kind::replace, rule);
        for (const vocab::HeaderRule& rule : dialect->moves)
            add_dialect_step(steps, plan, Fix::Kind::split, rule);
        for (const vocab::HeaderRule& rule : dialect->merges) {
            // Under a profile that has no field for it, each column stays as it is.
            if (plan.index->find(with_number(rule.header, "1")))
                add_dialect_step(steps, plan, Fix::Kind::fill, rule);
        }
    }
    return steps.steps.empty() ? nullptr : std::make_shared<const Fixer>(std::move(steps));
}

void Fixer::refuse_leaks(const Plan& plan) const {
    const auto has_secret = [&](ColumnId id) {
        return std::ranges::any_of(plan.columns,
                                   [&](const Binding& b) { return is_called(b, id) && is_secret(b); });
    };
    for (const Step& step : steps_.steps) {
        const std::vector<ColumnId> copied = step.copied();
        const std::vector<ColumnId> filled = step.filled();
        const auto source = std::ranges::find_if(copied, has_secret);
        const auto target = std::ranges::find_if_not(filled, has_secret);
        if (step.is_of_dialect || source == copied.end() || target == filled.end()) continue;
        throw Error{
            step.place,
            fmt::format("this fix would copy the private column \"{0}\" into \"{1}\", which is not private. "
                        "If \"{0}\" may be published, give it a field with --column; else make \"{1}\" "
                        "private too",
                        steps_.columns[*source], steps_.columns[*target])};
    }
}

void Fixer::apply(Draft& draft) const {
    Pass{draft, steps_}.run();
}

}  // namespace lodpress::mapping
