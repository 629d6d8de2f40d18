#include <algorithm>
#include <chrono>

#include "data/data.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/search/internal/index.hpp"

namespace lodpress::site {
namespace {

/// The first release's assets/search.js, which users may have copied, imports its engine from here.
void put_former_engine(const Site& site) {
    constexpr std::string_view path = "pagefind/pagefind.js";
    if (std::ranges::any_of(site.templates.files(),
                            [&](const auto& file) { return contains(file.second, path); }))
        site.stage().put(path, "export * from \"../assets/search/matches.js\";\n");
}

}  // namespace

void put_search(const Site& site, Result& result) {
    if (!site.has_search()) return;
    site.progress("Indexing for search");
    const auto start = std::chrono::steady_clock::now();
    const auto thumbnail_of = [&](const Item& item) { return site.media().address_of(item.thumbnail); };
    if (search::put_index(
            {site.catalog, site.things.searchable(), site.graphs, site.vocabulary,
             site.settings.presentation.language, thumbnail_of, site.threads, site.options.rebuild},
            site.stage())) {
        result.search_seconds =
            std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count();
    }
    put_former_engine(site);

    View view;
    view.set("title", "Search").flag("has_own_search", true).flag("is_unlisted", true);
    site.put_page_unless_foreign("search", view, result.warnings);
}

}  // namespace lodpress::site
