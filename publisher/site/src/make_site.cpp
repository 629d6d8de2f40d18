#include "lodpress/site/internal/make_site.hpp"

#include <algorithm>
#include <atomic>

#include "data/data.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "pages/maps.hpp"
#include "pages/pages.hpp"
#include "query/page.hpp"

namespace lodpress::site {
namespace {

void put_assets(const Site& site) {
    for (const auto& [name, content] : site.templates.files()) {
        if (name.starts_with("assets/")) site.stage().put(name, content);
    }
}

}  // namespace

Result make_site(const Sources& sources, Stage& stage, std::string dump_index) {
    Result result{.dump_index = std::move(dump_index)};
    Site site{sources, stage};
    // In a run that changes little the dumps are much of the work, and they often wait for the disk.
    std::atomic<bool> are_dumps_awaited = false;
    std::future<Dumps> dumping = start_dumps(site, result.dump_index, are_dumps_awaited);
    plan_records(site);
    plan_nodes(site);
    plan_redirects(site);
    plan_browsing(site);
    put_sitemaps(site);
    put_feed(site);
    put_assets(site);
    site.run_jobs();

    site.media().put(stage, site.threads);
    std::ranges::copy(site.media().warnings(), std::back_inserter(result.warnings));
    put_search(site, result);
    put_map(site, result.warnings);

    are_dumps_awaited = true;
    const Dumps dumps = dumping.get();
    result.triples = dumps.statistics.triples;
    put_front(site, dumps);
    put_not_found(site);
    put_terms(site, dumps.statistics);
    put_description(site, dumps);
    put_query_page(site, dumps.statistics);
    // Last, so that an IRI which would take the place of any other file is found.
    plan_things(site);
    site.run_jobs();
    return result;
}

}  // namespace lodpress::site
