#include "run/bookkeeper.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lodpress/base/error.hpp"
#include "lodpress/entities/internal/directory.hpp"
#include "run/id_advice.hpp"
#include "run/merging.hpp"

namespace lodpress::dataset {

using records::Finding;
using records::Severity;

Bookkeeper::Bookkeeper(const RunOptions& options, const Inputs& inputs, const entities::Directory& directory,
                       Consumer& consumer)
    : options_{options}, inputs_{inputs}, directory_{directory}, consumer_{consumer} {
    for (const vocab::Profile& profile : inputs.profiles) {
        uses_.push_back({0, std::vector<std::uint64_t>(profile.definition().fields.size())});
    }
    for (const InputFile& file : inputs.files) {
        account_.sources.push_back(
            {file.reading.name, file.format, inputs.profiles[file.profile].name(), {}});
    }
}

void Bookkeeper::enter(Batch& batch) {
    const InputFile& file = inputs_.files[batch.file];
    if (batch.starts_file) {
        for (const Finding& finding : file.mapper->findings()) report(finding);
    }
    is_file_empty_ = (batch.starts_file || is_file_empty_) && batch.size == 0;
    for (Entry& entry : batch.used()) enter(entry, batch.file);
    if (batch.ends_file) {
        for (Finding finding : batch.reader->findings()) {
            if (finding.file.empty()) finding.file = file.reading.name;
            if (finding.rule == "no-records") is_file_empty_ = false;  // the reader has said why
            report(finding);
        }
        if (is_file_empty_)
            report({.file = file.reading.name, .rule = "no-records", .message = "This file has no records"});
    }
    if (options_.on_progress) options_.on_progress(account_.records.read);
}

void Bookkeeper::enter(Entry& entry, std::size_t file) {
    for (const Finding& notice : entry.notices) {
        if (!first_withheld_ && notice.rule == mapping::withheld_rule) first_withheld_ = notice;
        // What a profile's own rule withholds is no news, unless it is everything.
        if (notice.rule == mapping::withheld_rule && notice.severity == Severity::info) continue;
        if (noticed_.emplace(inputs_.files[file].mapper.get(), notice.field, notice.rule).second)
            report(notice);
    }
    if (entry.is_counted || entry.is_skipped) notes_.add(entry, inputs_.files[file]);
    account_.records.skipped += entry.is_skipped ? 1 : 0;
    account_.records.read += entry.is_skipped ? 1 : 0;
    if (!entry.is_counted) return;
    const bool has_id = entry.outcome.verdict != Verdict::deleted && !entry.is_nameless;
    if (has_id && options_.on_duplicate == OnDuplicate::merge) {
        const auto* shared = directory_.records().shared(entry.outcome.key);
        if (shared != nullptr && (shared->first_file != file || shared->first_line == entry.record.line))
            return add_to_merger(entry, file);
    }
    if (has_id) check_id(entry, file);
    for (const Finding& finding : entry.outcome.findings) report(finding);
    count(entry, file);
    consumer_.accept(entry.outcome);
}

void Bookkeeper::add_to_merger(Entry& entry, std::size_t file) {
    Outcome& outcome = entry.outcome;
    const auto& shared = *directory_.records().shared(outcome.key);
    Merger& merger = mergers_[outcome.key];
    if (merger.count == 0) check_id(entry, file);
    if (entry.part) merger.parts.push_back(entry.part);
    if (entry.part && merger.parts.size() > 1) {
        outcome.verdict = Verdict::duplicate;
        outcome.findings.push_back(
            {Severity::info, std::string{entry.record.file}, entry.record.line, std::string{entry.id_source},
             outcome.id, outcome.id, "merged",
             fmt::format("This record has the id of the one at {}, and is merged into it",
                         Location{inputs_.files[shared.first_file].reading.name, shared.first_line}.text())});
    }
    for (const Finding& finding : outcome.findings) report(finding);
    count(entry, file);
    if (outcome.verdict != Verdict::published) consumer_.accept(outcome);
    if (++merger.count < shared.count) return;
    if (!merger.parts.empty()) {
        Outcome& whole = merge(merger.parts, options_.namespaces);
        consumer_.prepare(whole);
        consumer_.accept(whole);
    }
    mergers_.erase(outcome.key);
}

void Bookkeeper::check_id(Entry& entry, std::size_t file) {
    Outcome& outcome = entry.outcome;
    const records::Record& record = entry.record;
    auto [first, is_new] = ids_.insert(hash64(outcome.key));
    if (is_new) {
        first = {first.hash, entry.content_hash, static_cast<std::uint32_t>(file),
                 static_cast<std::uint32_t>(record.line)};
        return;
    }

    const std::string first_place = Location{inputs_.files[first.file].reading.name, first.line}.text();
    Finding finding{.file = std::string{record.file},
                    .line = record.line,
                    .field = std::string{entry.id_source},
                    .record = outcome.id,
                    .value = outcome.id};
    const bool is_dropped = options_.on_duplicate == OnDuplicate::first && first.file != file;
    if (first.content_hash == entry.content_hash || (is_dropped && outcome.verdict != Verdict::withheld)) {
        outcome.verdict = Verdict::duplicate;
        outcome.findings.clear();
        finding.severity = Severity::info;
        finding.rule = "duplicate";
        finding.message =
            first.content_hash == entry.content_hash
                ? fmt::format("This record repeats the one at {}, and is taken once", first_place)
                : fmt::format(
                      "The record at {} has the same id, and is taken instead, as --on-duplicate first asks",
                      first_place);
    } else {
        if (outcome.verdict != Verdict::withheld) outcome.verdict = Verdict::held;
        outcome.is_id_clash = true;
        finding.severity = Severity::violation;
        finding.rule = "id-clash";
        finding.message = fmt::format(
            "A different record, at {}, has the same id; {}", first_place,
            first.file == file ? "give one of them another"
                               : "if they are one record, give --on-duplicate first or merge. If not, give "
                                 "each file a [[source]] in lodpress.toml with an id-prefix of its own");
    }
    if (outcome.is_id_clash) finding.message += id_advice(record, entry.id_source);
    outcome.findings.push_back(std::move(finding));
    outcome.graph = {};
}

void Bookkeeper::report(const Finding& finding) {
    constexpr std::array by_severity{&Account::Findings::violation, &Account::Findings::warning,
                                     &Account::Findings::info};
    ++(account_.findings.*by_severity.at(static_cast<std::size_t>(finding.severity)));
    if (options_.on_finding) options_.on_finding(finding);
    if (finding.severity == Severity::violation && options_.on_violation == OnViolation::stop) {
        throw Error{Location{finding.file, finding.line},
                    "stopped at this violation, as --on-violation stop asks"};
    }
}

void Bookkeeper::count(const Entry& entry, std::size_t file) {
    using Records = Account::Records;
    constexpr std::array by_verdict{&Records::published, &Records::held, &Records::duplicate,
                                    &Records::withheld, &Records::deleted};
    ++(account_.records.*by_verdict.at(static_cast<std::size_t>(entry.outcome.verdict)));
    if (entry.outcome.verdict == Verdict::deleted) return;

    ++account_.records.read;
    if (std::string& id = account_.sources[file].id; id.empty()) id = entry.id_source;
    values_ += entry.counts;
    if (entry.outcome.verdict == Verdict::published) {
        account_.links.relations.linked += entry.relations.linked;
        account_.links.relations.of += entry.relations.of;
    }
    for (const mapping::UnmappedValue& value : entry.unmapped) {
        auto found = unmapped_.find(value.field);
        if (found == unmapped_.end())
            found =
                unmapped_.emplace(value.field, Account::Unmapped{std::string{value.field}, 0, true}).first;
        found->second.values += value.count;
        found->second.is_technical = found->second.is_technical && value.is_technical;
        account_.values.unmapped += value.count;
        if (value.is_technical) account_.values.technical += value.count;
    }
    ProfileUse& use = uses_[inputs_.files[file].profile];
    ++use.records;
    for (const std::uint32_t field : entry.fields_used) ++use.fields[field];
}

void Bookkeeper::count_links() {
    Account::Links& links = account_.links;
    for (const entities::Node& node : directory_.nodes()) {
        if (!node.is_used || node.kind == entities::Kind::collection) continue;
        Account::Linked& count =
            *std::array{&links.names, &links.subjects, &links.places}.at(static_cast<std::size_t>(node.kind));
        ++count.of;
        count.linked += node.is_linked ? 1 : 0;
    }
}

void Bookkeeper::close() {
    count_links();
    for (const Finding& finding : notes_.findings()) report(finding);
    if (first_withheld_ &&
        account_.records.withheld + account_.records.duplicate + account_.records.skipped ==
            account_.records.read) {
        first_withheld_->severity = Severity::warning;
        first_withheld_->rule = "all-withheld";
        first_withheld_->message.insert(0, "Every record is withheld. In the first, ");
        report(*first_withheld_);
    }
    account_.values.mapped = values_.mapped;
    account_.values.hidden = values_.hidden;
    account_.values.read = values_.mapped + values_.hidden + account_.values.unmapped;
    account_.ct = {values_.exact, values_.narrow, values_.broad, values_.catch_all, values_.record_info};

    for (const auto& [field, entry] : unmapped_) account_.unmapped.push_back(entry);
    std::ranges::sort(account_.unmapped, [](const Account::Unmapped& a, const Account::Unmapped& b) {
        return std::tie(a.is_technical, b.values, a.field) < std::tie(b.is_technical, a.values, b.field);
    });
    for (std::size_t i = 0; i < uses_.size(); ++i) {
        const vocab::Profile& profile = inputs_.profiles[i];
        for (std::size_t j = 0; j < uses_[i].fields.size(); ++j) {
            const vocab::Field& field = profile.definition().fields[j];
            account_.fields.push_back({profile.name(), field.label, uses_[i].fields[j], uses_[i].records,
                                       field.when_missing.has_value()});
        }
    }
    notes_.fill_in(account_);
}

}  // namespace lodpress::dataset
