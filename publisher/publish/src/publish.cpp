#include "lodpress/publish/internal/publish.hpp"

#include <fmt/core.h>

#include <algorithm>
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/catalog/internal/redirects.hpp"
#include "lodpress/report/internal/doubts.hpp"
#include "lodpress/report/internal/notice.hpp"
#include "lodpress/report/internal/report.hpp"

#include "lodpress/vocab/internal/urls.hpp"
#include "transaction.hpp"

namespace lodpress::publish {
namespace {

namespace fs = std::filesystem;
using catalog::Revision;

constexpr std::uint64_t few_withdrawals = 10;
constexpr std::uint64_t catalog_share = 10;

void check_options(const dataset::RunOptions& reading, const Options& options) {
    const catalog::DatasetInfo& dataset = options.dataset;
    if (options.out.empty() || options.out == "-") throw Error{"--out needs the name of a folder"};
    if (!is_utf8(dataset.title + ' ' + dataset.description + ' ' + dataset.publisher + ' ' +
                 dataset.license)) {
        throw Error{"--title, --description, --publisher and --license must be in UTF-8"};
    }
    if (!dataset.license.empty() && !vocab::is_absolute_iri(dataset.license)) {
        throw Error{
            fmt::format("--license needs an IRI, such as https://creativecommons.org/publicdomain/zero/1.0/, "
                        "and \"{}\" is none",
                        excerpt(dataset.license))};
    }
    site::check(options.presentation);
    if (reading.shard_count > 1 && !options.update) {
        throw Error{
            "a shard is not the whole catalog, and the other records would be withdrawn; add --update"};
    }
}

/// Why the withdrawals need leave; empty if they do not.
std::string objection_to(const Revision::Result& revision, const Options& options) {
    if (options.allow_withdrawals || revision.gone <= few_withdrawals ||
        revision.gone * catalog_share <= revision.live_before)
        return "";
    return fmt::format(
        "this would withdraw {} of the {} published. If that is meant, add --allow-withdrawals; if the "
        "input is only a batch of changes, add --update; --dry-run lists them",
        with_commas(revision.gone), counted(revision.live_before, "record"));
}

/// Why the input cannot stand for the catalog; empty if it can.
std::string objection_to(const dataset::Run& run, const Options& options) {
    const std::vector<std::string> partial = run.partial_sources();
    if (partial.empty() || options.update) return "";
    return fmt::format(
        "{}: {}, so it is not the whole catalog; complete it, or add --update to publish what it has",
        partial.front(),
        fs::is_directory(partial.front()) ? "this harvest did not finish" : "this file is cut short");
}

std::vector<std::string> warnings_of(const Revision::Result& revision,
                                     const std::vector<std::string>& damaged) {
    std::vector<std::string> warnings;
    if (revision.in_doubt > 0) {
        warnings.push_back(fmt::format(
            "the input lacks {} that it had before, but {}, so none is withdrawn; mend it, or add "
            "--allow-withdrawals",
            counted(revision.in_doubt, "record"),
            damaged.empty() ? "a record has lost its id or has another's" : damaged.front() + " is damaged"));
    }
    if (!revision.contested.empty()) {
        warnings.push_back(
            fmt::format("two rows have the id \"{}\"{}, and the first may not be the record that is "
                        "published under it. Both are "
                        "held, and that record stays as it was",
                        excerpt(revision.contested.front()),
                        revision.contested.size() > 1
                            ? " (likewise " + counted(revision.contested.size() - 1, "other id") + ')'
                            : ""));
    }
    if (revision.unsure > 0) {
        warnings.push_back(
            fmt::format("a column that is private now may stay public in {} outside this batch, which an "
                        "earlier version of "
                        "lodpress stored without their columns; publish the whole catalog once",
                        counted(revision.unsure, "record")));
    }
    return warnings;
}

/// One run of `publish`.
class Publisher {
public:
    Publisher(dataset::RunOptions reading, const Options& options)
        : options_{options},
          reading_{std::move(reading)},
          templates_{{site::template_files(), report::template_files()}, options.templates},
          report_{templates_} {
        for (dataset::Source& source : reading_.sources) source.reading.keeps_original = true;
        reading_.takes = dataset::Takes::to_publish;
        reading_.is_batch = options.update;
        reading_.title = options.dataset.title;
        reading_.language = options.presentation.language;
        reading_.on_finding = [this, next = reading_.on_finding](const records::Finding& finding) {
            report_.add(finding);
            if (next) next(finding);
        };
    }

    Result rehearse() {
        std::optional<Workspace> workspace;
        if (fs::exists(options_.out)) workspace.emplace(options_.out);
        const bool has_ledger = workspace && fs::exists(workspace->ledger());
        catalog::NextLedger ledger{has_ledger ? workspace->ledger() : fs::path{},
                                   workspace ? workspace->standing_manifest() : ""};
        if (workspace && ledger.is_new()) workspace->check_unused();
        dataset::Run run = open_run(ledger);
        const Revision::Result revision = revise(run, ledger, nullptr);
        if (const std::string objection = objection_to(run, options_); !objection.empty())
            throw Error{objection};
        for (const catalog::LedgerEntry& entry : revision.contents.entries) {
            if (entry.revision != revision.number) continue;
            result_.changes.push_back({entry.change, entry.iri(reading_.namespaces.base())});
        }
        if (const std::string objection = objection_to(revision, options_); !objection.empty())
            result_.warnings.push_back("without --dry-run the run would stop: " + objection);
        return std::move(result_);
    }

    Result publish() {
        Workspace workspace{options_.out};
        const Refusal refusal = try_to_publish(workspace);
        if (refusal.reason.empty()) return std::move(result_);
        if (refusal.restricted.empty()) throw Error{refusal.reason};
        take_down(workspace, refusal.restricted);
        report::forget_changes(workspace.folder());
        throw Error{fmt::format("{}. The one change made is that {} now restricted came down", refusal.reason,
                                counted(refusal.restricted.size(), "record"))};
    }

private:
    struct Refusal {
        std::string reason;
        std::vector<std::string> restricted;  ///< the keys of live records that must come down all the same
    };

    [[nodiscard]] dataset::Run open_run(const catalog::Ledger& ledger) const {
        catalog::check_base(ledger, reading_.namespaces.base(), options_.change_base);
        return dataset::Run{reading_};
    }

    Refusal try_to_publish(Workspace& workspace) {
        Transaction transaction{workspace, options_, templates_, reading_.jobs};
        dataset::Run run = open_run(transaction.ledger());
        transaction.begin();
        Revision::Result revision = revise(run, transaction.ledger(), &transaction);
        for (const std::string& reason : {objection_to(run, options_), objection_to(revision, options_)}) {
            if (!reason.empty()) return {reason, std::move(revision.restricted)};
        }
        const catalog::Settings settings{
            reading_.namespaces,
            catalog::profiles_for(transaction.ledger(), run.profiles(), revision.contents), reading_.terms,
            options_.dataset, options_.presentation};
        transaction.make_site(revision.contents, settings, time_, result_);
        fs::create_directory(workspace.scratch() / "report");
        write_report(workspace, revision);
        report::write_doubts(workspace.scratch() / "report", run.directory().doubts());
        if (options_.on_prepared) options_.on_prepared(result_.account);
        transaction.ledger().restamp(time_, now());
        transaction.commit({"report", "hosting"}, result_);
        return {};
    }

    void write_report(const Workspace& workspace, const Revision::Result& revision) {
        for (const catalog::LedgerEntry& entry : revision.contents.entries) {
            if (entry.revision == revision.number && entry.is_live()) report_.add(entry.change, entry);
        }
        report::RunFacts facts{time_, result_.warnings, result_.records, result_.site_files,
                               result_.site_bytes};
        for (const dataset::Source& source : reading_.sources)
            facts.name_sheets.push_back(source.mapping.names);
        report_.write(workspace.scratch() / "report", result_.account, facts);
    }

    void take_down(Workspace& workspace, const std::vector<std::string>& keys) {
        Transaction transaction{workspace, options_, templates_, reading_.jobs};
        transaction.begin();
        const catalog::Settings settings = catalog::stored_settings(
            transaction.ledger(), {.layers = reading_.terms, .dataset = options_.dataset});
        Revision revision{transaction.ledger(), settings.namespaces, time_, {.is_batch = true}};
        for (const std::string& key : keys) revision.restrict(key);
        transaction.reconcile(revision, result_);
        catalog::Contents contents = revision.finish().contents;
        catalog::settle_redirects(transaction.ledger(), {}, {}, contents);
        transaction.make_site(contents, settings, time_, result_);
        transaction.ledger().restamp(time_, now());
        transaction.commit({"hosting"}, result_);
    }

    Revision::Result revise(dataset::Run& run, catalog::NextLedger& ledger, Transaction* transaction) {
        catalog::Privacy privacy{ledger, reading_, run.profiles()};
        Revision::Rules rules{options_.update, options_.allow_withdrawals, &privacy};
        rules.on_outcome = [&](const dataset::Outcome& outcome, bool is_kept) {
            if (outcome.profile != nullptr || outcome.verdict != dataset::Verdict::published)
                report_.add(outcome, is_kept);
        };
        rules.on_withdrawal = [&](const catalog::LedgerEntry& entry, std::string_view reason) {
            report_.add(catalog::Change::withdrawn, entry, reason);
        };
        Revision revision{ledger, run.vocabulary().namespaces(), time_, std::move(rules)};
        entities::Prior prior = revision.prior();
        if (transaction != nullptr) prior.cache = transaction->workspace().authority_cache();
        result_.account = run.execute(revision, &prior);
        if (!run.damaged_sources().empty()) revision.doubt_absences();
        if (transaction != nullptr) transaction->reconcile(revision, result_);
        Revision::Result revised = revision.finish();
        catalog::settle_redirects(ledger, run.directory().successors(), revised.heirs, revised.contents);

        result_.account.changes = revised.changes;
        result_.account.records.published -= revised.contested.size();
        result_.account.records.held += revised.contested.size();
        result_.records = revised.live_before + revised.changes.added - revised.changes.withdrawn;
        result_.kept = revised.kept;
        std::ranges::move(warnings_of(revised, run.damaged_sources()), std::back_inserter(result_.warnings));
        return revised;
    }

    const Options& options_;
    dataset::RunOptions reading_;
    Templates templates_;
    report::QualityReport report_;
    std::int64_t time_ = now();
    Result result_;
};

}  // namespace

Result publish(dataset::RunOptions reading, const Options& options) {
    check_options(reading, options);
    try {
        Publisher publisher{std::move(reading), options};
        return options.dry_run ? publisher.rehearse() : publisher.publish();
    } catch (const fs::filesystem_error& failure) {
        throw Error{Location{failure.path1().string()}, failure.code().message()};
    }
}

}  // namespace lodpress::publish
