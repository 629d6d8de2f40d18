#include "handover.hpp"

#include <pthread.h>

#include <csignal>

#include "lodpress/base/error.hpp"

namespace lodpress::publish {
namespace {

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

bool is_in_step(const Workspace& workspace, const catalog::Ledger& ledger) {
    const std::string standing = workspace.standing_manifest();
    return !standing.empty() && standing == ledger.setting(catalog::manifest_name);
}

bool follow_site(const Workspace& workspace, catalog::Ledger& ledger) {
    if (ledger.is_new() || !ledger.is_in_doubt()) return false;
    if (!is_in_step(workspace, ledger) &&
        workspace.standing_manifest() == ledger.former_setting(catalog::manifest_name)) {
        ledger.undo();
    } else {
        ledger.confirm();
    }
    return true;
}

void hand_over(Workspace& workspace, const stage::Stage& stage, catalog::Ledger& ledger) {
    const DeferredSignals deferred;
    ledger.commit();
    try {
        if (!stage.touched().empty()) workspace.swap();
    } catch (...) {
        try {
            if (follow_site(workspace, ledger)) ledger.commit();
        } catch (const Error&) {  // NOLINT(bugprone-empty-catch): the next run undoes the commit
        }
        throw;
    }
    workspace.mark_committed();
}

}  // namespace lodpress::publish
