#include "lodpress/base/internal/text.hpp"
#include "pages/listing.hpp"
#include "pages/pages.hpp"

namespace lodpress::site {
namespace {

void plan_index(Site& site, std::string_view name, std::string_view title, std::string_view noun,
                const Items& items) {
    const auto heading = [title, noun, &items](View& view) {
        view.set("title", title).set("kind", "Browse").set("total", counted(items.size(), noun));
        view.flag("is_index", noun != "record");
    };
    plan_listing(site, {"browse/" + std::string{name}, items, heading, 0, true});
}

void plan_years(Site& site) {
    constexpr int decade = 10;
    View years;
    years.set("title", "Years");
    View* row = nullptr;
    int row_start = 0;
    for (const auto& [year, records] : site.catalog.by_year()) {
        const std::string name = std::to_string(year);
        const std::string path = "browse/years/" + name;
        const std::string total = counted(records.size(), "record");
        plan_listing(site, {path, records, [name, total](View& view) {
                                view.set("title", name).set("kind", "Year").set("total", total);
                            }});
        const int start = year - (year % decade + decade) % decade;
        if (row == nullptr || start != row_start)
            row = &years.add("decades").set("decade", std::to_string(start));
        row_start = start;
        row->add("years").set("year", name).set("page", path).count("count", records.size());
    }
    site.put_page("browse/years", "years.html", years);
}

}  // namespace

void plan_browsing(Site& site) {
    const catalog::Catalog& catalog = site.catalog;
    plan_index(site, "titles", "Titles", "record", catalog.by_title());
    plan_index(site, "agents", "Names", "name", catalog.nodes_in(layout::agents));
    plan_index(site, "subjects", "Subjects", "subject", catalog.nodes_in(layout::subjects));
    plan_index(site, "places", "Places", "place", catalog.nodes_in(layout::places));
    plan_index(site, "collections", "Collections", "collection", catalog.nodes_in(layout::collections));
    plan_years(site);
}

}  // namespace lodpress::site
