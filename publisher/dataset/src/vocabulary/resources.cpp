#include "vocabulary/resources.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/parallel.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/addresses.hpp"
#include "lodpress/vocab/internal/skos.hpp"
#include "vocabulary/checks.hpp"
#include "vocabulary/descriptions.hpp"

namespace lodpress::dataset {
namespace {

using records::Finding;

void check_shapes(const Statements& statements, const Descriptions& descriptions, const Checker& shapes,
                  std::vector<ResourceFinding>& findings) {
    const rdf::Graph& graph = statements.graph();
    const shapes::Report report = shapes.report_on(graph);
    for (const shapes::Result& result : report.results) {
        Finding finding = shapes.finding_for(result);
        const auto focus = graph.find(result.focus);
        std::optional<rdf::Id> owner;
        if (focus) owner = descriptions.owner_of(*focus);
        if (!owner && result.statement != nullptr) owner = descriptions.owner_of(result.statement->subject);
        Location place;
        if (owner) {
            place = statements.locate(*owner);
            finding.record = graph.term(*owner).text;
        }
        if (result.statement != nullptr) place = statements.locate(*result.statement);
        finding.file = place.file;
        finding.line = place.line;
        if (result.value && result.value->kind != rdf::Kind::blank) finding.value = result.value->text;
        findings.push_back({finding.record, finding});
    }
}

void note_strangers(const Statements& statements, const Descriptions& descriptions, const std::string& base,
                    std::vector<ResourceFinding>& findings) {
    const rdf::Graph& graph = statements.graph();
    std::vector<rdf::Id> strangers = descriptions.subjects();
    std::erase_if(strangers,
                  [&](rdf::Id id) { return vocab::address_of(graph.term(id).text, base).has_value(); });
    if (strangers.empty()) return;
    const Location place = statements.locate(strangers.front());
    findings.push_back({"",
                        {.severity = Severity::info,
                         .file = place.file,
                         .line = place.line,
                         .rule = "outside-base",
                         .message = fmt::format(
                             "{} not under the base, such as <{}>. What is said of them is published, but "
                             "their IRIs are for another site to answer",
                             counted(strangers.size(), "subject is", "subjects are"),
                             excerpt(graph.term(strangers.front()).text, 200))}});
}

void add_up(const Account& part, Account& account) {
    std::ranges::copy(part.sources, std::back_inserter(account.sources));
    std::ranges::copy(part.unmapped, std::back_inserter(account.unmapped));
    std::ranges::copy(part.private_columns, std::back_inserter(account.private_columns));
    using Values = Account::Values;
    for (const auto count : {&Values::read, &Values::mapped, &Values::hidden, &Values::unmapped})
        account.values.*count += part.values.*count;
}

std::vector<ResourceFinding> all_findings(const Statements& statements, const Descriptions& descriptions,
                                          const RunOptions& options, const Checker* shapes) {
    std::vector<ResourceFinding> findings = statements.findings;
    if (options.takes == Takes::to_publish)
        note_strangers(statements, descriptions, options.namespaces.base(), findings);
    std::ranges::move(check_skos(statements, options), std::back_inserter(findings));
    if (shapes != nullptr && !statements.graph().empty())
        check_shapes(statements, descriptions, *shapes, findings);
    std::ranges::stable_sort(findings, {},
                             [](const auto& each) { return std::tie(each.finding.file, each.finding.line); });
    return findings;
}

}  // namespace

void pass_resources(const Statements& statements, const RunOptions& options, const Checker* shapes,
                    const std::function<void(const Finding&)>& report, Consumer& consumer, Account& account) {
    const rdf::Graph& graph = statements.graph();
    const Descriptions descriptions{graph, options.namespaces.base()};
    const std::vector<ResourceFinding> findings = all_findings(statements, descriptions, options, shapes);

    const auto is_in_shard = [&](std::string_view iri) {
        return hash64(iri) % options.shard_count == options.shard - 1;
    };
    std::unordered_map<std::string_view, std::vector<Finding>> violations;
    for (const auto& [subject, finding] : findings) {
        if (!is_in_shard(subject)) continue;
        report(finding);
        const bool holds = options.on_violation != OnViolation::keep || finding.rule == "id-clash";
        if (finding.severity == Severity::violation && holds) violations[subject].push_back(finding);
    }

    std::vector<rdf::Id> subjects = descriptions.subjects();
    std::erase_if(subjects, [&](rdf::Id id) { return !is_in_shard(graph.term(id).text); });
    const bool has_sheets = statements.account.values.read > 0;
    const auto outcome_for = [&](rdf::Id subject) {
        Outcome outcome;
        outcome.key = outcome.id = graph.term(subject).text;
        if (const auto held = violations.find(outcome.key); held != violations.end()) {
            outcome.verdict = Verdict::held;
            outcome.findings = held->second;
            const auto labels = vocab::labels_of(graph, subject, vocab::LabelKind::preferred);
            if (!labels.empty()) outcome.title = graph.term(labels.front().object).text;
            return outcome;
        }
        outcome.graph = descriptions.of(subject, true);
        if (descriptions.shares_nodes(subject)) outcome.default_graph = descriptions.of(subject, false);
        if (has_sheets) outcome.source = "sheet";
        consumer.prepare(outcome);
        outcome.is_prepared = true;
        return outcome;
    };

    constexpr std::size_t at_once = 2048;
    for (std::size_t first = 0; first < subjects.size(); first += at_once) {
        std::vector<Outcome> outcomes(std::min(at_once, subjects.size() - first));
        parallel_for(outcomes.size(), options.jobs,
                     [&](std::size_t i) { outcomes[i] = outcome_for(subjects[first + i]); });
        for (Outcome& outcome : outcomes) {
            ++account.records.read;
            ++(outcome.verdict == Verdict::held ? account.records.held : account.records.published);
            consumer.accept(outcome);
        }
        if (options.on_progress) options.on_progress(account.records.read);
    }
    account.resources = subjects.size();
    add_up(statements.account, account);
}

}  // namespace lodpress::dataset
