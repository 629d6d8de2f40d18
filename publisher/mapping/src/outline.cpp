#include "outline.hpp"

#include <algorithm>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "work.hpp"

namespace lodpress::mapping {

std::shared_ptr<const Outline> Outline::of(const Plan& plan) {
    for (const vocab::Dialect* dialect : plan.dialects) {
        for (std::size_t i = 0; !dialect->depth.empty() && plan.source.reopen && i < plan.columns.size();
             ++i) {
            if (names_header(dialect->depth, plan.source.headers[i]) && !plan.columns[i].is_only_ignored)
                return std::make_shared<const Outline>(i);
        }
    }
    return nullptr;
}

const records::Value* Outline::depth_in(const records::Record& record) const {
    const auto found = std::ranges::find(record.values, column_, &records::Value::column);
    return found == record.values.end() ? nullptr : &*found;
}

void Outline::survey(const Plan& plan) const {
    Draft draft;
    std::vector<Level> open;
    try {
        const auto reader = plan.source.reopen(0);
        for (records::Record record; reader && reader->next(record);) {
            const records::Value* cell = depth_in(record);
            const auto depth = cell != nullptr
                                   ? parse_number<unsigned>(cell->text.substr(0, cell->text.find(".0")))
                                   : std::nullopt;
            if (!depth) continue;
            while (!open.empty() && open.back().depth >= *depth) open.pop_back();
            if (!open.empty()) parents_.emplace(record.line, open.back());
            draft.work().start(plan, record, draft);
            gather(draft);
            identify(draft);
            settle_access(draft);
            open.push_back({*depth,
                            draft.is_skipped || draft.is_instructions
                                ? ""
                                : draft.id.substr(plan.options.id_prefix.size()),
                            draft.access == Access::open && (open.empty() || open.back().is_public)});
        }
    } catch (const Error&) {
        // The run itself meets the same fault, and reports it in its turn.
    }
}

void Outline::place(Draft& draft) const {
    Draft::Work& work = draft.work();
    const Plan& plan = *work.plan;
    std::call_once(surveyed_, [&] { survey(plan); });
    const auto found = parents_.find(work.record->line);
    const records::Value* cell = depth_in(*work.record);
    if (found == parents_.end() || cell == nullptr) return;
    const Level& parent = found->second;
    if (!parent.is_public && draft.access == Access::open) {
        draft.access = Access::restricted;
        draft.notices.push_back(
            {.severity = records::Severity::warning,
             .field = std::string{cell->field},
             .rule = std::string{withheld_rule},
             .message = "A level above this one is not public, so this one is withheld too"});
    }
    const auto slot = std::ranges::find_if(plan.slots, [](const Slot& s) {
        return s.kind == vocab::ValueKind::record_id && s.field->ct == "ct-relation:isPartOf";
    });
    if (parent.id.empty() || slot == plan.slots.end() || plan.columns[column_].is_private()) return;
    work.items.push_back(
        {.slot = &*slot, .binding = &plan.columns[column_], .source = cell, .text = parent.id});
}

}  // namespace lodpress::mapping
