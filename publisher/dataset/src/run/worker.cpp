#include "run/worker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/entities/internal/directory.hpp"
#include "run/fixed_original.hpp"
#include "run/merging.hpp"

namespace lodpress::dataset {
namespace {

using mapping::Access;
using records::Finding;
using records::Severity;

void reset(Outcome& outcome) {
    outcome.is_id_clash = false;
    outcome.title.clear();
    outcome.graph = {};
    outcome.default_graph.reset();
    outcome.values.clear();
    outcome.is_prepared = false;
    outcome.attachment.reset();
    outcome.prepared.clear();
    outcome.prepared_hashes.clear();
}

void place_findings(const Entry& entry, mapping::Draft& draft) {
    for (auto* findings : {&draft.findings, &draft.notices}) {
        for (Finding& finding : *findings) {
            if (finding.file.empty()) finding.file = entry.record.file;
            if (finding.line == 0) finding.line = entry.record.line;
            if (entry.is_counted && !entry.is_nameless) finding.record = draft.id;
        }
    }
}

Finding instructions_notice() {
    return {.rule = "instructions",
            .message =
                "This row reads as a template's example, and is not taken for a record. If it is one, move "
                "it down a row"};
}

}  // namespace

Worker::Worker(const RunOptions& options, const Inputs& inputs) : options_{options}, inputs_{inputs} {
    for (const vocab::Profile& profile : inputs.profiles) checkers_.emplace_back(profile, options.namespaces);
    if (!options.shapes.empty()) extra_.emplace(options.shapes, options.query_engine);
}

std::vector<std::string> Worker::warnings() const {
    return extra_ ? extra_->warnings() : std::vector<std::string>{};
}

bool is_nameless(const records::Record& record, const mapping::Draft& draft) {
    return draft.is_named_by_content &&
           std::ranges::count(record.findings, Severity::violation, &Finding::severity) != 0;
}

void Worker::try_out(Entry& entry, std::size_t file_number, mapping::Draft& draft,
                     const std::unordered_set<std::string_view>& keys) const {
    const InputFile& file = inputs_.files[file_number];
    file.mapper->read(entry.record, draft);
    entry.is_counted = keys.contains(draft.key) && !entry.record.is_deletion;
    entry.outcome.key = draft.key;
    if (entry.is_counted) judge(entry.outcome, file, draft);
}

void Worker::process(Entry& entry, std::size_t file_number, mapping::Draft& draft,
                     const entities::Directory& directory, const Consumer& consumer) const {
    draft.directory = &directory;
    map(entry, file_number, draft);
    Outcome& outcome = entry.outcome;
    entry.part.reset();
    if (!entry.is_counted || outcome.verdict != Verdict::published) return;
    if (consumer.wants_values()) take_values(entry, inputs_.files[file_number], draft);
    if (options_.on_duplicate == OnDuplicate::merge && directory.records().shared(outcome.key) != nullptr) {
        entry.part = keep_for_merging(outcome);
        return;
    }
    consumer.prepare(outcome);
    outcome.is_prepared = true;
}

void Worker::take_values(Entry& entry, const InputFile& file, mapping::Draft& draft) const {
    Outcome& outcome = entry.outcome;
    outcome.values = draft.public_values();
    outcome.original = fixed_original(entry.record, draft);
    outcome.source = options_.sources[file.source].mapping.source_name;
    const auto title = std::ranges::find(outcome.values, mapping::Use::title, &mapping::PublicValue::use);
    outcome.nonfiling = title != outcome.values.end() ? title->nonfiling : 0;
    entry.notes.clear();
    file.mapper->survey(draft, entry.notes, false);
    outcome.numbers = entry.notes.numbers;
}

void Worker::apply_directory(Entry& entry, std::size_t file_number, mapping::Draft& draft) const {
    const entities::RecordIndex& records = draft.directory->records();
    if (draft.is_named_by_content && records.kept_key(draft.key) != draft.key)
        draft.id = draft.key = std::string{records.kept_key(draft.key)};
    if (records.has_restrictions_by_another() && records.is_restricted_by_another(draft.key))
        draft.access = Access::restricted;
    const auto* shared = records.shared(draft.key);
    const bool is_later_part =
        shared != nullptr && shared->first_file != file_number && options_.on_duplicate == OnDuplicate::merge;
    draft.fragment_suffix =
        is_later_part ? entry.record.keep(fmt::format("-source-{}", file_number + 1)) : "";
    if (const auto twin = records.likely_duplicate(draft.key)) {
        draft.findings.push_back(
            {.severity = Severity::info,
             .rule = "likely-duplicate",
             .message = fmt::format("This record has the title, first creator and year of the one at {}. If "
                                    "they are one work, give both its DOI, handle or OCLC number",
                                    Location{inputs_.files[twin->file].reading.name, twin->line}.text())});
    }
}

void Worker::map(Entry& entry, std::size_t file_number, mapping::Draft& draft) const {
    const InputFile& file = inputs_.files[file_number];
    Outcome& outcome = entry.outcome;
    reset(outcome);
    file.mapper->read(entry.record, draft);
    apply_directory(entry, file_number, draft);
    const bool is_ours =
        options_.shard_count == 1 || hash64(draft.key) % options_.shard_count == options_.shard - 1;
    entry.is_skipped = is_ours && draft.is_skipped;
    entry.is_restricted = draft.access == Access::restricted;
    entry.is_counted = is_ours && !draft.is_instructions && !draft.is_skipped;
    entry.is_nameless = is_nameless(entry.record, draft);
    if (entry.is_nameless) draft.notices.clear();
    outcome.id = draft.id;
    outcome.key = entry.is_nameless ? "" : draft.key;
    outcome.profile = &inputs_.profiles[file.profile];
    outcome.verdict = Verdict::deleted;
    if (entry.is_counted && !entry.record.is_deletion && !entry.is_nameless) judge(outcome, file, draft);
    if (entry.is_nameless) outcome.verdict = Verdict::held;
    if (outcome.verdict != Verdict::withheld)
        std::erase_if(draft.notices,
                      [](const Finding& notice) { return notice.rule == mapping::withheld_rule; });
    if (!entry.is_counted) draft.notices.assign(is_ours && !draft.is_skipped ? 1 : 0, instructions_notice());

    place_findings(entry, draft);
    entry.content_hash = draft.content_hash;
    entry.id_source = draft.id_source;
    entry.counts = draft.counts;
    entry.relations = {draft.found_relations, draft.relations};
    outcome.findings.swap(draft.findings);
    entry.notices.swap(draft.notices);
    entry.unmapped.swap(draft.unmapped);
    entry.fields_used.swap(draft.fields_used);
    std::swap(entry.remarks, draft.remarks);
}

void Worker::judge(Outcome& outcome, const InputFile& file, mapping::Draft& draft) const {
    file.mapper->describe(draft);
    // No profile's shapes look at the dc layer, but a user's may.
    const mapping::Layers checked{.dc = extra_.has_value() || options_.terms.dc,
                                  .schema = options_.terms.schema,
                                  .bibframe = options_.terms.bibframe};
    rdf::Graph graph = draft.graph(checked, true);
    checkers_[file.profile].check(graph, *file.mapper, draft);
    if (extra_) extra_->check(graph, *file.mapper, draft);

    const bool is_held = (options_.on_violation != OnViolation::keep || draft.may_leak) &&
                         std::ranges::count(draft.findings, Severity::violation, &Finding::severity) != 0;
    // A record that should say whether it is public, and does not, is held; `keep` must not publish it.
    const bool is_restricted =
        draft.access == Access::restricted || (draft.access == Access::unstated && !is_held);
    outcome.verdict = is_held ? Verdict::held : Verdict::published;
    if (is_restricted && !options_.include_restricted) outcome.verdict = Verdict::withheld;
    if (outcome.verdict != Verdict::withheld) outcome.title = draft.title();
    if (outcome.verdict != Verdict::published) return;

    const bool is_as_checked = options_.terms == checked && !draft.has_private_statements();
    outcome.graph = is_as_checked ? std::move(graph) : draft.graph(options_.terms);
    if (options_.terms != mapping::Layers{}) outcome.default_graph = draft.graph({});
}

}  // namespace lodpress::dataset
