#include "make_site.hpp"

#include "data/data.hpp"
#include "folder/handover.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/site/internal/publication.hpp"
#include "lodpress/site/internal/query_page.hpp"
#include "pages/pages.hpp"

namespace lodpress::site {
namespace {

void put_assets(const Site& site) {
    for (const auto& [name, content] : site.templates.files()) {
        if (name.starts_with("assets/")) site.stage().put(name, content);
    }
    View query = query_page_view();
    site.put_page("query", "query.html", query);
    for (const auto& [path, content] : query_page_files()) site.stage().put(path, content);
}

void put_manifest(const Site& site, dataset::Ledger& ledger) {
    Publication publication{{}, site.base(), site.vocabulary.namespaces().prefixes()};
    append_hex(publication.state, site.stage().digest());
    const std::string json = publication.json();
    site.stage().put(manifest_name, json);
    ledger.set(manifest_name, json);
}

}  // namespace

void make_site(const Sources& sources, const Workspace& workspace, Stage& stage, dataset::Ledger& ledger,
               PublishResult& result) {
    if (sources.options.rebuild || !is_in_step(workspace, ledger)) stage.distrust();
    Site site{sources, stage};
    const std::uint64_t records = plan_records(site);
    plan_nodes(site);
    plan_browsing(site);
    site.run_jobs();

    std::string dump_index = ledger.setting("dumps");
    const Dumps dumps = put_dumps(site, workspace, dump_index);
    ledger.set("dumps", dump_index);
    result.account.triples = dumps.statistics.triples;

    put_front(site, dumps, put_search(site, workspace, records, result));
    put_terms(site, dumps.statistics);
    put_description(site, dumps);
    put_sitemaps(site);
    put_feed(site);
    put_assets(site);
    put_manifest(site, ledger);
    stage.sweep();
    ledger.set("files", stage.manifest());
}

}  // namespace lodpress::site
