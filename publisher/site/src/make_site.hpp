#pragma once

#include "site.hpp"

namespace lodpress::site {

/// Makes the whole next site in the workspace's twin, and notes its files in the ledger.
void make_site(const Sources& sources, const Workspace& workspace, Stage& stage, dataset::Ledger& ledger,
               PublishResult& result);

}  // namespace lodpress::site
