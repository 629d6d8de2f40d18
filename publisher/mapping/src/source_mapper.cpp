#include "lodpress/mapping/internal/source_mapper.hpp"

#include <fmt/core.h>

#include <utility>

#include "lodpress/base/error.hpp"
#include "work.hpp"

namespace lodpress::mapping {

ValueCounts& ValueCounts::operator+=(const ValueCounts& other) {
    mapped += other.mapped;
    hidden += other.hidden;
    exact += other.exact;
    narrow += other.narrow;
    broad += other.broad;
    catch_all += other.catch_all;
    record_info += other.record_info;
    return *this;
}

std::uint64_t first_row_of(records::Reader& reader) {
    try {
        records::Record record;
        return !reader.headers().empty() && reader.next(record) ? record.line : 0;
    } catch (const Error&) {
        return 0;  // the run itself meets the same fault, and reports it in its turn
    }
}

Draft::Draft() : work_{std::make_unique<Work>()} {}
Draft::~Draft() = default;

rdf::Graph Draft::graph(const Layers& layers, bool with_private) const {
    return work_->statements.build(layers, with_private);
}

bool Draft::has_private_statements() const {
    return work_->statements.has_private();
}

std::optional<Origin> Draft::origin(const rdf::Triple& triple) const {
    if (triple.origin == 0) return std::nullopt;
    const Item& item = work_->items[triple.origin - 1];
    return Origin{item.slot->field, item.source->field, item.text,
                  item.source->line != 0 ? item.source->line : work_->record->line};
}

records::Finding finding_for(const Draft& draft, const Item& item, records::Severity severity,
                             std::string_view rule, std::string_view fault) {
    const records::Record& record = *draft.work().record;
    return {severity,
            std::string{record.file},
            item.source->line != 0 ? item.source->line : record.line,
            std::string{item.source->field},
            {},
            std::string{item.text},
            std::string{rule},
            fmt::format("{} {}", item.slot->field->label, fault)};
}

SourceMapper::SourceMapper(const vocab::Profile& profile, const vocab::Namespaces& namespaces,
                           const Options& options, std::shared_ptr<const Authorities> authorities,
                           SourceInfo source) {
    auto schema = source.sibling != nullptr ? std::exchange(source.sibling, nullptr)->plan_->schema
                                            : std::make_shared<const Schema>(profile, namespaces);
    plan_ = std::make_unique<Plan>(profile, std::move(schema), options, std::move(authorities),
                                   std::move(source));
    require_title(*plan_);
}

SourceMapper::~SourceMapper() = default;

void SourceMapper::read(const records::Record& record, Draft& draft) const {
    Draft::Work& work = draft.work();
    if (work.plan_serial != plan_->serial) {
        work.plan_serial = plan_->serial;
        work.bindings.clear();
        work.suggestions.clear();
    }
    work.plan = plan_.get();
    work.record = &record;
    work.arena.clear();
    work.items.clear();
    work.part_items.clear();
    work.statements.clear();
    work.public_hash = draft.content_hash = 0;
    work.flagged.clear();
    work.dates.clear();
    work.main_date = 0;
    draft.key.clear();
    draft.counts = {};
    draft.unmapped.clear();
    draft.fields_used.clear();
    draft.findings = record.findings;
    draft.notices.clear();

    gather(draft);
    identify(draft);
    settle_access(draft);
}

void SourceMapper::describe(Draft& draft) const {
    draft.work().plan = plan_.get();
    describe_items(draft);
}

std::vector<records::Finding> SourceMapper::findings() const {
    return header_findings(*plan_);
}

std::vector<std::string> SourceMapper::used_columns() const {
    return plan_->used_columns();
}

std::string_view SourceMapper::spelling(const vocab::Field& field) const {
    for (std::size_t i = 0; i < plan_->columns.size(); ++i) {
        if (plan_->columns[i].heading.field == &field) return plan_->source.headers[i];
    }
    return field.label;
}

std::string_view SourceMapper::spelling(std::string_view property) const {
    for (const Slot& slot : plan_->slots) {
        const bool has_it = property == slot.local || property == slot.dcterms || property == slot.ct;
        if (has_it && !property.empty()) return spelling(*slot.field);
    }
    return {};
}

}  // namespace lodpress::mapping
