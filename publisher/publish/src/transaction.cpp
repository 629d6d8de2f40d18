#include "transaction.hpp"

#include <fmt/core.h>
#include <pthread.h>

#include <algorithm>
#include <csignal>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/publication.hpp"
#include "lodpress/site/internal/hosting.hpp"
#include "lodpress/stage/internal/mirror.hpp"
#include "lodpress/vocab/internal/layout.hpp"
#include "site_size.hpp"

namespace lodpress::publish {
namespace {

namespace fs = std::filesystem;
using catalog::manifest_name;

/// While it lives, a request to end the program waits.
class DeferredSignals {
public:
    DeferredSignals() {
        sigset_t deferred;
        sigemptyset(&deferred);
        for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM}) sigaddset(&deferred, signal);
        pthread_sigmask(SIG_BLOCK, &deferred, &before_);
    }
    DeferredSignals(const DeferredSignals&) = delete;
    DeferredSignals& operator=(const DeferredSignals&) = delete;
    ~DeferredSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

private:
    sigset_t before_{};
};

}  // namespace

Transaction::Transaction(Workspace& workspace, const Options& options, const Templates& templates,
                         unsigned threads)
    : workspace_{workspace},
      options_{options},
      templates_{templates},
      threads_{threads},
      ledger_{workspace.ledger(), workspace.standing_manifest()} {
    if (ledger_.is_new()) workspace.check_unused();
}

Transaction::~Transaction() {
    if (stage_ && !is_up_) stage_->discard();
}

void Transaction::begin() {
    workspace_.prepare();
    const stage::Folders folders{workspace_.site(), workspace_.twin(), workspace_.scratch()};
    staging_ = std::async(std::launch::async, [folders, files = ledger_.setting("files")] {
        return std::make_unique<stage::Stage>(folders, files);
    });
}

stage::Stage& Transaction::stage() {
    if (!stage_) stage_ = staging_.get();
    return *stage_;
}

void Transaction::reconcile(catalog::Revision& revision, Result& result) {
    const std::string standing = workspace_.standing_manifest();
    const bool is_in_step = !standing.empty() && standing == ledger_.setting(manifest_name);
    // Under format 1, a ledger from a backup came back in step and left the newer files for good.
    if (is_in_step && !options_.site.rebuild && ledger_.stored_format() > 1) return;
    stage().distrust();
    const std::vector<std::string> strays = stage().take_over(
        [&](std::string_view path) { return site::is_made_by_lodpress(workspace_.site(), path); });
    for (const std::string_view path : strays) {
        const bool is_tombstone = path.ends_with(".gone");
        const auto key = vocab::layout::record_key(path.substr(0, path.rfind('.')));
        if (key && (is_tombstone || path.ends_with(".ttl")))
            revision.note_stray(std::string{*key}, is_tombstone);
    }
    if (!is_in_step && !standing.empty()) {
        result.warnings.emplace_back(
            "the site and the ledger disagreed, as they do when one is restored from a backup. The site now "
            "follows the ledger and this input, and a record that only the site had is withdrawn");
    }
}

void Transaction::make_site(const catalog::Contents& contents, const catalog::Settings& settings,
                            std::int64_t time, Result& result) {
    const bool is_sized =
        !options_.site.rebuild && workspace_.standing_manifest() == ledger_.setting(manifest_name);
    catalog::store_settings(ledger_, settings);
    if (ledger_.is_new()) ledger_.set("created", std::to_string(time));
    const vocab::Vocabulary vocabulary{settings.namespaces, settings.profiles};
    const catalog::Catalog catalog{contents, settings.presentation.language};
    const catalog::Graphs graphs{ledger_, vocabulary.namespaces(), settings.profiles, settings.layers};
    const catalog::Things things{catalog, graphs, settings};
    result.resources = things.all().size();
    site::Sources sources{options_.site, templates_, catalog, things, graphs, settings, vocabulary, threads_};
    sources.created = sources.modified =
        parse_number<std::int64_t>(ledger_.setting("created")).value_or(time);
    for (const catalog::LedgerEntry& entry : contents.entries)
        sources.modified = std::max(sources.modified, entry.modified);

    site::Result made = site::make_site(sources, stage(), ledger_.setting("dumps"));
    ledger_.set("dumps", made.dump_index);
    ledger_.set("triples", std::to_string(made.triples));
    result.account.triples = made.triples;
    result.search_seconds = made.search_seconds;
    std::ranges::move(made.warnings, std::back_inserter(result.warnings));

    const std::string& base = settings.namespaces.base();
    catalog::Publication publication{{}, base, vocabulary.namespaces().prefixes()};
    append_hex(publication.state, stage().digest());
    stage().put(manifest_name, publication.json());
    ledger_.set(manifest_name, publication.json());
    stage().sweep();
    ledger_.set("files", stage().manifest());
    result.files = stage().touched().size();
    const SiteSize size =
        next_site_size(workspace_, is_sized ? ledger_.setting("size") : "", stage().touched());
    ledger_.set("size", size.text());
    result.site_files = size.files;
    result.site_bytes = size.bytes;

    const fs::path hosting = workspace_.scratch() / "hosting";
    fs::create_directory(hosting);
    write_file(hosting / "nginx.conf",
               site::nginx_rules(base, fs::canonical(workspace_.folder()) / "site", contents.redirects));
    write_file(hosting / ".htaccess", site::apache_rules(base, contents.redirects));
}

void Transaction::hand_over() {
    const DeferredSignals deferred;
    ledger_.commit();
    try {
        if (!stage().touched().empty()) workspace_.swap();
    } catch (...) {
        try {
            ledger_.undo();
        } catch (const fs::filesystem_error&) {  // NOLINT(bugprone-empty-catch): the next run goes back
        }
        throw;
    }
    is_up_ = true;
    workspace_.mark_committed();
}

void Transaction::commit(std::initializer_list<std::string_view> folders, Result& result) {
    hand_over();
    // The new site is up, so a failure here is no longer the run's: the next one mends it.
    if (options_.site.on_progress) options_.site.on_progress("Finishing", 0, 0);
    try {
        ledger_.confirm();
        for (const std::string_view name : folders) workspace_.install(name);
        stage::mirror(workspace_.site(), workspace_.twin(), stage().touched(), threads_);
    } catch (const std::exception& failure) {
        std::error_code ignored;
        fs::remove_all(workspace_.twin(), ignored);  // it may hold what was withdrawn
        result.warnings.push_back(
            fmt::format("the site is published, but the run could not finish beside it: {}", failure.what()));
    }
}

}  // namespace lodpress::publish
