#pragma once

#include <future>
#include <memory>

#include "lodpress/catalog/internal/revision.hpp"
#include "lodpress/catalog/internal/settings.hpp"
#include "lodpress/publish/internal/publish.hpp"
#include "workspace.hpp"

namespace lodpress::publish {

/// Takes a publication's ledger and site to their next state, both or neither.
///
/// No call replaces a folder and a file at once. So the ledger is replaced first, with its former self
/// beside it, and the exchange of the folders is the one step that counts. If a run is killed before the
/// new site is up, readers and the next run take the former ledger.
class Transaction {
public:
    Transaction(Workspace& workspace, const Options& options, const Templates& templates, unsigned threads);
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;
    /// Without commit(), the earlier site and ledger stand.
    ~Transaction();

    [[nodiscard]] catalog::NextLedger& ledger() { return ledger_; }
    [[nodiscard]] const Workspace& workspace() const { return workspace_; }
    /// Starts to bring the twin in line with the site, while the records are read.
    void begin();
    /// Where the site and the ledger may disagree, tells the revision of the records that only the site
    /// knows.
    void reconcile(catalog::Revision& revision, Result& result);
    /// Makes the next site in the twin, and the hosting rules in the scratch folder.
    void make_site(const catalog::Contents& contents, const catalog::Settings& settings, std::int64_t time,
                   Result& result);
    /// Puts it all up, with the folders of these names from the scratch folder.
    void commit(std::initializer_list<std::string_view> folders, Result& result);

private:
    stage::Stage& stage();
    void hand_over();

    Workspace& workspace_;
    const Options& options_;
    const Templates& templates_;
    unsigned threads_;
    catalog::NextLedger ledger_;
    std::future<std::unique_ptr<stage::Stage>> staging_;
    std::unique_ptr<stage::Stage> stage_;
    bool is_up_ = false;
};

}  // namespace lodpress::publish
