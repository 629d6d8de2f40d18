#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/site/internal/hosting.hpp"
#include "pages/chart.hpp"
#include "pages/listing.hpp"
#include "pages/pages.hpp"
#include "pages/schema_org.hpp"
#include "pages/text.hpp"

namespace lodpress::site {
namespace {

constexpr std::size_t top_count = 10;

void add_top(View& view, std::string_view list, const Site& site, std::string_view folder) {
    for (const Item* node : commonest(site.catalog.nodes_in(folder), top_count))
        add_item(view, list, site, *node);
}

/// Pictures from all through the catalog, if most of its records have one.
void add_pictures(View& view, const Site& site) {
    constexpr std::size_t picture_count = 10;
    if (!is_gallery(site, site.catalog.by_title())) return;
    Items pictured = site.catalog.by_title();
    std::erase_if(pictured,
                  [&](const Item* record) { return site.media().address_of(record->thumbnail).empty(); });
    const std::size_t count = std::min(picture_count, pictured.size());
    for (std::size_t i = 0; i < count; ++i)
        add_item(view, "pictures", site, *pictured[i * pictured.size() / count]);
}

void add_figures(View& view, const Site& site, const Statistics& statistics) {
    const auto add = [&](std::uint64_t count, std::string_view noun, std::string_view page) {
        view.add("figures")
            .count("count", count)
            .set("noun", std::string{noun} + (count == 1 ? "" : "s"))
            .set("page", page);
    };
    if (!site.has_only_vocabularies()) add(site.catalog.records().size(), "record", "browse/titles");
    if (!site.things.all().empty()) add(site.things.all().size(), "resource", "browse/vocabularies");
    using Folder = std::pair<std::string_view, std::string_view>;
    for (const auto& [folder, noun] :
         {Folder{layout::agents, "name"}, Folder{layout::subjects, "subject"},
          Folder{layout::places, "place"}, Folder{layout::collections, "collection"}}) {
        const std::size_t count = site.catalog.nodes_in(folder).size();
        if (count > 0) add(count, noun, "browse/" + std::string{folder.substr(0, folder.size() - 1)});
    }
    add(statistics.triples, "triple", "dataset");
}

/// What both pages show.
View dataset_view(const Site& site, const Dumps& dumps) {
    View view;
    view.set("description", site.description()).set("schema_org", schema_org_dataset(site));
    view.set("created", day_of(site.created)).set("modified", day_of(site.modified));
    for (std::size_t i = 0; i < dump_formats.size(); ++i) {
        View& download =
            view.add("downloads").set("file", dump_formats[i].path).set("format", dump_formats[i].title);
        download.set("size", size_in_words(dumps.files[i].size)).set("sha256", dumps.files[i].sha256);
    }
    return view;
}

void add_counts(View& view, std::string_view list, const Site& site, const Statistics::Counts& counts) {
    for (const auto& [iri, count] : counts) {
        View& row =
            view.add(list).set("text", site.vocabulary.namespaces().shorten(iri)).count("count", count);
        if (const vocab::TermInfo* term = site.vocabulary.find(iri))
            row.set("page", url_path(path_of(*term)));
    }
}

}  // namespace

void put_front(const Site& site, const Dumps& dumps) {
    View front = dataset_view(site, dumps);
    front.flag("has_own_search", true);
    add_pictures(front, site);
    add_figures(front, site, dumps.statistics);
    add_chart(front, site.catalog);
    add_vocabularies(front, site);
    add_top(front, "top_subjects", site, layout::subjects);
    add_top(front, "top_names", site, layout::agents);
    site.put_page("index", "index.html", front);

    View dataset = dataset_view(site, dumps);
    dataset.set("title", "The dataset").set("iri", site.iri("dataset")).set("rdf", "dataset");
    dataset.set("oai", site.iri("oai"));
    dataset.set("endpoint", site.iri("sparql"));
    dataset.count("records", site.catalog.records().size()).count("triples", dumps.statistics.triples);
    if (!site.things.all().empty()) dataset.count("resource_count", site.things.all().size());
    add_counts(dataset, "classes", site, dumps.statistics.classes);
    add_counts(dataset, "properties", site, dumps.statistics.properties);
    site.put_page("dataset", "dataset.html", dataset);
}

void put_not_found(const Site& site) {
    if (site.stage().is_foreign("404.html")) return;
    // It answers for addresses at any depth, so its links cannot be relative.
    View view;
    view.set("title", "Page not found").set("root", url_path(base_path(site.base()))).set("path", "404");
    view.flag("has_own_search", true).flag("is_unlisted", true);
    std::string page;
    site.templates.render(page, "404.html", view, site.common());
    site.stage().put("404.html", page);
}

}  // namespace lodpress::site
