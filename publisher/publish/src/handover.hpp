#pragma once

#include "lodpress/catalog/internal/ledger.hpp"
#include "lodpress/stage/internal/stage.hpp"
#include "workspace.hpp"

// No call replaces a folder and a database at once. So the exchange of the folders is the one step
// that counts: the ledger is committed before it in a way that can be undone, and then follows the site.
namespace lodpress::publish {

/// False if the site or the ledger came from a backup, or the site's manifest was deleted.
bool is_in_step(const Workspace& workspace, const catalog::Ledger& ledger);

/// If the ledger's last commit is in doubt, undoes it where the site that stands is still the one from
/// before, and else confirms it. Says whether there is anything to commit.
bool follow_site(const Workspace& workspace, catalog::Ledger& ledger);

/// Commits the ledger and puts the staged site up, or else throws and does neither. The commit stays
/// in doubt until it is confirmed.
void hand_over(Workspace& workspace, const stage::Stage& stage, catalog::Ledger& ledger);

}  // namespace lodpress::publish
