#include "lodpress/mapping/internal/source_mapper.hpp"

#include <fmt/core.h>

#include <utility>

#include "fixes/fixer.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "outline.hpp"
#include "work.hpp"

namespace lodpress::mapping {
namespace {

/// A cell of many values may have a finding for each.
constexpr std::size_t longest_cell = 1000;

std::optional<std::size_t> place_in(const records::Record& record, const records::Value& value) {
    const records::Value* first = record.values.data();
    if (std::less{}(&value, first) || !std::less{}(&value, first + record.values.size())) return std::nullopt;
    return static_cast<std::size_t>(&value - first);
}

std::string_view cell_around(const Draft::Work& work, const Item& item) {
    const std::string_view cell = work.cell_of(*item.source);
    return trim(cell) == item.text ? "" : cell;
}

}  // namespace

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
                  item.source->line != 0 ? item.source->line : work_->record->line,
                  cell_around(*work_, item)};
}

records::Finding finding_for(const Draft& draft, const Item& item, records::Severity severity,
                             std::string_view rule, std::string_view fault) {
    const records::Record& record = *draft.work().record;
    return {.severity = severity,
            .file = std::string{record.file},
            .line = item.source->line != 0 ? item.source->line : record.line,
            .field = std::string{item.source->field},
            .value = std::string{item.text},
            .rule = std::string{rule},
            .message = fmt::format("{} {}", item.slot->field->label, fault),
            .cell = excerpt(cell_around(draft.work(), item), longest_cell)};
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

void Draft::Work::start(const Plan& with, const records::Record& next, Draft& draft) {
    if (plan_serial != with.serial) {
        plan_serial = with.serial;
        bindings.clear();
        recent_bindings.fill(nullptr);
        suggestions.clear();
    }
    plan = &with;
    given = record = &next;
    arena.clear();
    items.clear();
    part_items.clear();
    statements.clear();
    draft.content_hash = 0;
    flagged.clear();
    dates.clear();
    main_date = 0;
    draft.key.clear();
    notes = nullptr;
    draft.relations = draft.found_relations = 0;
    draft.counts = {};
    draft.unmapped.clear();
    draft.fields_used.clear();
    draft.findings = next.findings;
    draft.notices.clear();
    draft.remarks.fixes.clear();
    draft.remarks.private_fields.clear();
    draft.is_skipped = false;
    fixed.sources.clear();
    fixed.cells.clear();
    if (with.fixer && !next.is_deletion) with.fixer->apply(draft);
}

bool Draft::Work::is_new(const records::Value& value) const {
    const auto place = place_in(fixed.record, value);
    return place && *place >= given->values.size();
}

std::string_view Draft::Work::cell_of(const records::Value& value) const {
    const auto place = place_in(fixed.record, value);
    if (!place) return value.text;
    return *place < given->values.size() ? given->values[*place].text
                                         : fixed.cells[*place - given->values.size()];
}

std::vector<Edit> Draft::edits() const {
    Work& work = *work_;
    std::vector<Edit> found;
    if (work.record == work.given) return found;
    for (std::size_t i = 0; i < work.record->values.size(); ++i) {
        const records::Value& value = work.record->values[i];
        const records::Value* source = i < work.given->values.size() ? &work.given->values[i] : nullptr;
        const std::string_view before = source != nullptr ? source->text : "";
        if (value.text != before && !hides(value)) found.push_back({source, value.path, before, value.text});
    }
    return found;
}

void SourceMapper::read(const records::Record& record, Draft& draft) const {
    draft.work().start(*plan_, record, draft);
    gather(draft);
    identify(draft);
    settle_access(draft);
    if (plan_->outline) plan_->outline->place(draft);
}

void SourceMapper::describe(Draft& draft) const {
    draft.work().plan = plan_.get();
    describe_items(draft);
}

std::vector<records::Finding> SourceMapper::findings() const {
    return header_findings(*plan_);
}

std::string SourceMapper::key_column() const {
    return plan_->key_column;
}

std::string SourceMapper::suggested_field(std::string_view header,
                                          std::span<const std::string> samples) const {
    return mapping::suggested_field(*plan_, header, samples);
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
