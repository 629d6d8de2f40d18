#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "pages/chart.hpp"
#include "pages/listing.hpp"
#include "pages/pages.hpp"
#include "pages/schema_org.hpp"
#include "pages/text.hpp"

namespace lodpress::site {
namespace {

constexpr std::size_t top_count = 10;

void add_top(View& view, std::string_view list, Items nodes) {
    std::erase_if(nodes, [](const Item* node) { return node->path.starts_with(layout::genres); });
    std::ranges::stable_sort(nodes, std::greater{}, &Item::count);
    nodes.resize(std::min(nodes.size(), top_count));
    for (const Item* node : nodes) add_item(view, list, *node);
}

void add_figures(View& view, const Site& site, const Statistics& statistics) {
    const auto add = [&](std::uint64_t count, std::string_view noun, std::string_view page) {
        view.add("figures")
            .count("count", count)
            .set("noun", std::string{noun} + (count == 1 ? "" : "s"))
            .set("page", page);
    };
    add(site.catalog.records().size(), "record", "browse/titles");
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

void put_front(const Site& site, const Dumps& dumps, bool has_search) {
    View front = dataset_view(site, dumps);
    front.flag("has_search", has_search);
    add_figures(front, site, dumps.statistics);
    add_chart(front, site.catalog);
    add_top(front, "top_subjects", site.catalog.nodes_in(layout::subjects));
    add_top(front, "top_names", site.catalog.nodes_in(layout::agents));
    site.put_page("index", "index.html", front);

    View dataset = dataset_view(site, dumps);
    dataset.set("title", "The dataset").set("iri", site.iri("dataset")).set("rdf", "dataset");
    dataset.set("oai", site.iri("oai"));
    dataset.count("records", site.catalog.records().size()).count("triples", dumps.statistics.triples);
    add_counts(dataset, "classes", site, dumps.statistics.classes);
    add_counts(dataset, "properties", site, dumps.statistics.properties);
    site.put_page("dataset", "dataset.html", dataset);
}

}  // namespace lodpress::site
