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
        View& item = view.add("entries").set("iri", entry->iri(site.base()));
        const Thing* thing = entry->is_resource() ? site.things.find(entry->key) : nullptr;
        item.set("documents", thing != nullptr ? site.iri(thing->path) : entry->iri(site.base()));
        item.set("noun", entry->is_resource() ? "resource" : "record");
        const std::string_view withdrawn = entry->is_resource() ? "Resource withdrawn" : "Record withdrawn";
        item.set("change", catalog::change_name(entry->change)).flag("is_live", entry->is_live());
        item.set("title", entry->is_live() ? entry->summary.title : withdrawn);
        item.set("published", utc_timestamp(entry->created)).set("updated", utc_timestamp(entry->modified));
    }
    std::string feed;
    site.templates.render(feed, "changes.xml", view, site.common());
    site.stage().put("changes.atom", feed);
}

}  // namespace lodpress::site
