#include <algorithm>
#include <tuple>

#include "data/data.hpp"
#include "lodpress/base/internal/clock.hpp"

namespace lodpress::site {

void put_feed(const Site& site) {
    constexpr std::size_t most_entries = 1000;
    std::vector<const catalog::LedgerEntry*> latest;
    for (const catalog::LedgerEntry& entry : site.catalog.entries()) latest.push_back(&entry);
    const auto end = latest.begin() + static_cast<std::ptrdiff_t>(std::min(most_entries, latest.size()));
    std::ranges::partial_sort(latest, end, {}, [](const catalog::LedgerEntry* entry) {
        return std::tuple{-entry->revision, entry};
    });
    latest.erase(end, latest.end());

    View view;
    view.set("updated", utc_timestamp(site.modified));
    for (const catalog::LedgerEntry* entry : latest) {
        View& item = view.add("entries").set("iri", site.iri(layout::record_path(entry->key)));
        item.set("change", catalog::change_name(entry->change)).flag("is_live", entry->is_live());
        item.set("title", entry->is_live() ? entry->summary.title : "Record withdrawn");
        item.set("published", utc_timestamp(entry->created)).set("updated", utc_timestamp(entry->modified));
    }
    std::string feed;
    site.templates.render(feed, "changes.xml", view, site.common());
    site.stage().put("changes.atom", feed);
}

}  // namespace lodpress::site
