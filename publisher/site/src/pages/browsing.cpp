#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/wording.hpp"
#include "pages/listing.hpp"
#include "pages/pages.hpp"

namespace lodpress::site {
namespace {

void plan_index(Site& site, std::string_view name, std::string_view title, std::string_view noun,
                const Items& items) {
    const bool offers_classes = name == "subjects" && !site.catalog.class_numbers().empty();
    const auto heading = [title, noun, offers_classes, &items](View& view) {
        view.set("title", title).set("kind", "Browse").set("total", counted(items.size(), noun));
        view.flag("is_index", noun != "record").flag("offers_classes", offers_classes);
    };
    plan_listing(site, {"browse/" + std::string{name}, items, heading, offers_classes ? 1U : 0U, true});
}

/// `1950`, `1801-1900` or `2020-open`.
std::string name_of(const catalog::Years& years) {
    const auto end = [](std::optional<int> year) { return year ? std::to_string(*year) : "open"; };
    return years.is_single() ? end(years.first) : end(years.first) + '-' + end(years.last);
}

void plan_years(Site& site) {
    constexpr int decade = 10;
    View view;
    view.set("title", "Years");
    View* row = nullptr;
    int row_start = 0;
    for (const auto& [years, records] : site.catalog.by_years()) {
        const std::string name = catalog::date_in_words(years.text());
        const std::string path = "browse/years/" + name_of(years);
        const std::string total = counted(records.size(), "record");
        const std::string_view kind = years.is_single() ? "Year" : "Span of years";
        plan_listing(site, {path, records, [name, total, kind](View& page) {
                                page.set("title", name).set("kind", kind).set("total", total);
                            }});
        const int year = years.first.value_or(0);
        const int start = year - (year % decade + decade) % decade;
        if (years.is_single() && (row == nullptr || start != row_start)) {
            row = &view.add("decades").set("decade", std::to_string(start));
            row_start = start;
        }
        View& link = years.is_single() ? row->add("years") : view.add("spans");
        link.set("year", name).set("page", path).count("count", records.size());
    }
    site.put_page("browse/years", "years.html", view);
}

}  // namespace

void plan_browsing(Site& site) {
    const catalog::Catalog& catalog = site.catalog;
    plan_index(site, "titles", "Titles", "record", catalog.by_title());
    plan_index(site, "agents", "Names", "name", catalog.nodes_in(layout::agents));
    plan_index(site, "subjects", "Subjects", "subject", catalog.nodes_in(layout::subjects));
    plan_index(site, "places", "Places", "place", catalog.nodes_in(layout::places));
    plan_index(site, "collections", "Collections", "collection", catalog.nodes_in(layout::collections));
    if (!catalog.class_numbers().empty())
        plan_index(site, "classes", "Class numbers", "class number", catalog.class_numbers());
    plan_years(site);
}

}  // namespace lodpress::site
