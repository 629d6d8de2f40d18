#include "lodpress/publish/internal/publish.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <future>

#include "handover.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/catalog/internal/settings.hpp"
#include "lodpress/report/internal/report.hpp"
#include "lodpress/site/internal/hosting.hpp"
#include "lodpress/site/internal/make_site.hpp"
#include "lodpress/stage/internal/mirror.hpp"
#include "lodpress/vocab/internal/layout.hpp"
#include "lodpress/vocab/internal/urls.hpp"

namespace lodpress::publish {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t few_withdrawals = 10;
constexpr std::uint64_t catalog_share = 10;

void check_options(const dataset::RunOptions& reading, const Options& options) {
    const site::DatasetInfo& dataset = options.site.dataset;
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
    if (reading.shard_count > 1 && !options.update) {
        throw Error{
            "a shard is not the whole catalog, and the other records would be withdrawn; add --update"};
    }
}

/// Why the withdrawals need leave; empty if they do not. A restriction never waits for it.
std::string objection_to(const catalog::Revision::Result& revision) {
    if (revision.gone <= few_withdrawals || revision.gone * catalog_share <= revision.live_before) return "";
    std::string text = fmt::format(
        "this would withdraw {} of the {} published. If that is meant, add --allow-withdrawals; if the "
        "input is only a batch of changes, add --update; --dry-run lists them",
        with_commas(revision.gone), counted(revision.live_before, "record"));
    if (revision.restricted > 0) {
        text += fmt::format(". Until then the site also keeps {} now restricted",
                            counted(revision.restricted, "record"));
    }
    return text;
}

/// One run of `publish`.
class Publisher {
public:
    Publisher(dataset::RunOptions reading, const Options& options)
        : options_{options},
          reading_{std::move(reading)},
          templates_{{site::template_files(), report::template_files()}, options.templates},
          report_{templates_} {
        reading_.on_finding = [this, next = reading_.on_finding](const records::Finding& finding) {
            report_.add(finding);
            if (next) next(finding);
        };
    }

    Result rehearse() {
        std::optional<Workspace> workspace;
        if (fs::exists(options_.out)) workspace.emplace(options_.out);
        catalog::Ledger ledger{workspace && fs::exists(workspace->ledger()) ? workspace->ledger()
                                                                            : fs::path{}};
        if (workspace) follow_site(*workspace, ledger);
        if (workspace && ledger.is_new()) workspace->check_unused();
        dataset::Run run = open_run(ledger);
        const catalog::Revision::Result revision = revise(run, ledger);
        for (const catalog::LedgerEntry& entry : revision.contents.entries) {
            if (entry.revision != revision.number) continue;
            result_.changes.push_back(
                {entry.change, reading_.namespaces.base() + vocab::layout::record_path(entry.key)});
        }
        if (const std::string objection = objection_to(revision);
            !objection.empty() && !options_.allow_withdrawals) {
            result_.warnings.push_back("without --dry-run the run would stop: " + objection);
        }
        return std::move(result_);
    }

    Result publish() {
        Workspace workspace{options_.out};
        catalog::Ledger ledger{workspace.ledger()};
        if (follow_site(workspace, ledger)) ledger.commit();
        if (ledger.is_new()) workspace.check_unused();
        dataset::Run run = open_run(ledger);
        workspace.prepare();
        auto staging = std::async(std::launch::async, [&workspace, files = ledger.setting("files")] {
            return std::make_unique<stage::Stage>(
                stage::Folders{workspace.site(), workspace.twin(), workspace.scratch()}, files);
        });

        const catalog::Revision::Result revision = revise(run, ledger);
        if (const std::string objection = objection_to(revision);
            !objection.empty() && !options_.allow_withdrawals) {
            throw Error{objection};
        }
        const std::unique_ptr<stage::Stage> stage = staging.get();
        try {
            prepare(run, revision.contents, workspace, *stage, ledger);
            if (options_.on_prepared) options_.on_prepared(result_.account);
            hand_over(workspace, *stage, ledger);
        } catch (...) {
            stage->discard();
            throw;
        }
        tidy(workspace, *stage, ledger);
        return std::move(result_);
    }

private:
    dataset::Run open_run(catalog::Ledger& ledger) const {
        catalog::settle_base(ledger, reading_.namespaces.base(), options_.change_base);
        return dataset::Run{reading_};
    }

    void check_is_whole(const dataset::Run& run) const {
        const std::vector<std::string> partial = run.partial_sources();
        if (partial.empty() || options_.update) return;
        throw Error{
            Location{partial.front()},
            fmt::format(
                "{}, so it is not the whole catalog; complete it, or add --update to publish what it has",
                fs::is_directory(partial.front()) ? "this harvest did not finish"
                                                  : "this file is cut short")};
    }

    catalog::Revision::Result revise(dataset::Run& run, catalog::Ledger& ledger) {
        check_is_whole(run);
        const catalog::Privacy privacy{ledger, run};
        catalog::Revision::Rules rules{options_.update, options_.allow_withdrawals};
        rules.may_keep = [&](const catalog::LedgerEntry& entry) { return !privacy.hides_more_of(entry); };
        rules.on_outcome = [&](const dataset::Outcome& outcome, bool is_kept) {
            report_.add(outcome, is_kept);
        };
        catalog::Revision revision{ledger, run.vocabulary().namespaces(), time_, std::move(rules)};
        result_.account = run.execute(revision);
        check_is_whole(run);

        catalog::Revision::Result revised = revision.finish();
        result_.account.changes = revised.changes;
        result_.records = revised.live_before + revised.changes.added - revised.changes.withdrawn;
        result_.kept = revised.kept;
        if (revised.in_doubt > 0) {
            result_.warnings.push_back(
                fmt::format("the input lacks {} that it had before, but a damaged record has lost its id and "
                            "may be among them, so none is withdrawn; mend it, or add --allow-withdrawals",
                            counted(revised.in_doubt, "record")));
        }
        if (privacy.hides_more() && options_.update && result_.records > result_.account.records.published) {
            result_.warnings.emplace_back(
                "a column that is private now stays public in the records outside this "
                "batch, until they are published again");
        }
        return revised;
    }

    /// Does all that can fail before the commit: the next site, and the report and rules beside it.
    void prepare(const dataset::Run& run, const catalog::Contents& contents, const Workspace& workspace,
                 stage::Stage& stage, catalog::Ledger& ledger) {
        const std::vector<vocab::Profile> profiles = catalog::settle_profiles(ledger, run, contents);
        const vocab::Vocabulary vocabulary{reading_.namespaces, profiles};
        const catalog::Catalog catalog{contents};
        const catalog::Graphs graphs{ledger, vocabulary.namespaces(), profiles, reading_.terms};
        site::Sources sources{options_.site, templates_, catalog,        graphs,
                              vocabulary,    profiles,   reading_.terms, reading_.jobs};
        if (ledger.is_new()) ledger.set("created", std::to_string(time_));
        sources.created = sources.modified =
            parse_number<std::int64_t>(ledger.setting("created")).value_or(time_);
        for (const catalog::LedgerEntry& entry : contents.entries)
            sources.modified = std::max(sources.modified, entry.modified);
        if (options_.site.rebuild || !is_in_step(workspace, ledger)) stage.distrust();
        site::Result made = site::make_site(sources, stage, ledger.setting("dumps"));
        ledger.set("dumps", made.dump_index);
        result_.account.triples = made.triples;
        result_.search_seconds = made.search_seconds;
        std::ranges::move(made.warnings, std::back_inserter(result_.warnings));
        catalog::Publication publication{{}, reading_.namespaces.base(), vocabulary.namespaces().prefixes()};
        append_hex(publication.state, stage.digest());
        stage.put(catalog::manifest_name, publication.json());
        ledger.set(catalog::manifest_name, publication.json());
        stage.sweep();
        ledger.set("files", stage.manifest());
        result_.files = stage.touched().size();

        const fs::path scratch = workspace.scratch();
        fs::create_directory(scratch / "report");
        report_.write(scratch / "report", result_.account);
        const std::string& base = reading_.namespaces.base();
        fs::create_directory(scratch / "hosting");
        write_file(scratch / "hosting/nginx.conf",
                   site::nginx_rules(base, fs::canonical(workspace.folder()) / "site"));
        write_file(scratch / "hosting/.htaccess", site::apache_rules(base));
    }

    /// The new site is up, so a failure here is no longer the run's: the next one mends it.
    void tidy(const Workspace& workspace, const stage::Stage& stage, catalog::Ledger& ledger) {
        if (options_.site.on_progress) options_.site.on_progress("Finishing", 0, 0);
        try {
            workspace.install("report");
            workspace.install("hosting");
            stage::mirror(workspace.site(), workspace.twin(), stage.touched(), reading_.jobs);
            // Last, as on a full disk it needs the room that the old site's files had.
            ledger.confirm();
            ledger.commit();
        } catch (const std::exception& failure) {
            std::error_code ignored;
            fs::remove_all(workspace.twin(), ignored);  // it may hold what was withdrawn
            result_.warnings.push_back(fmt::format(
                "the site is published, but the run could not finish beside it: {}", failure.what()));
        }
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
