#include <algorithm>
#include <array>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "pages/details.hpp"
#include "pages/listing.hpp"
#include "pages/pages.hpp"
#include "pages/schema_org.hpp"
#include "pages/text.hpp"
#include "pages/values.hpp"

namespace lodpress::site {
namespace {

using catalog::combine;
using Layout = std::vector<RowRule>;

/// `ct-identifier:object` also holds the files themselves, which no browser shows as a picture.
bool may_be_picture(std::string_view url) {
    static constexpr std::array<std::string_view, 17> other_kinds{
        ".pdf", ".sid", ".djvu", ".djv", ".tif",  ".tiff", ".jp2", ".mp3", ".mp4",
        ".wav", ".mov", ".zip",  ".htm", ".html", ".xml",  ".txt", ".csv"};
    const std::string path = to_lower(url.substr(0, url.find_first_of("?#")));
    return is_web_link(url) && path.starts_with("http") &&
           std::ranges::none_of(other_kinds, [&](auto extension) { return path.ends_with(extension); });
}

std::string_view host_of(std::string_view url) {
    const std::string_view rest = url.substr(url.find("//") + 2);
    const std::string_view authority = rest.substr(0, rest.find_first_of("/\\?#"));
    return authority.substr(authority.rfind('@') + 1);
}

void add_links(View& view, const Resource& resource) {
    const std::vector<Resource> pages = resource.values(term::page);
    const auto page = std::ranges::find_if(pages, is_web_link, &Resource::text);
    if (page != pages.end()) view.set("online", page->text()).set("online_host", host_of(page->text()));

    const std::vector<Resource> objects = resource.values("ct-identifier:object"_iri);
    const auto picture = std::ranges::find_if(objects, may_be_picture, &Resource::text);
    if (picture != objects.end()) view.set("thumbnail", picture->text());
}

void write_record(const Site& site, const Record& record, const Layout& layout) {
    const catalog::Graphs::OfRecord graphs = site.graphs.of(*record.entry);
    const catalog::Values values = site.graphs.source_of(*record.entry).values;
    site.write_rdf(record.path, graphs.published);

    const Resource resource{graphs.shown()};
    View view;
    const Heading heading = heading_of(resource, values.all());
    add_details(view, site, record, graphs, heading, layout);
    add_links(view, resource);
    view.set("iri", resource.text())
        .set("rdf", record.path)
        .set("date", record.date)
        .set("byline", record.byline);
    view.set("short_title", record.label);
    const std::vector<Resource> types = resource.dcterms("type");
    view.set("kind", types.empty() ? "Record" : excerpt(show(site, types.front()).text));
    view.set("schema_org", schema_org_record(site, record, resource, heading));
    for (const Item* referrer : record.referrers) add_item(view, "referrers", *referrer);
    site.write_page(record.path, "record.html", view);
}

void plan_tombstone(Site& site, const catalog::LedgerEntry& entry) {
    const std::string path = layout::record_path(entry.key);
    site.plan(path, Documents::tombstone, static_cast<std::uint64_t>(entry.modified), [&site, &entry, path] {
        View view;
        view.set("title", "Record withdrawn").set("iri", site.iri(path)).set("date", day_of(entry.modified));
        view.flag("is_gone", true);
        site.stage().write(path + ".gone", site.page(path, "tombstone.html", view));
    });
}

}  // namespace

std::uint64_t plan_records(Site& site) {
    std::map<std::string_view, std::shared_ptr<const Layout>> layouts;
    for (const vocab::Profile& profile : site.settings.profiles) {
        layouts[profile.name()] =
            std::make_shared<const Layout>(layout_of(profile, site.vocabulary.namespaces()));
    }
    std::uint64_t all = 0;
    for (const Record& record : site.catalog.records()) {
        std::uint64_t content = combine(record.signature(), record.linked.size());
        for (const Item* other : record.linked) content = combine(content, other->hash);
        for (const Item* other : record.referrers) content = combine(content, other->hash);
        site.plan(record.path, Documents::html_and_rdf, content,
                  [&site, &record, layout = layouts.at(record.entry->profile)] {
                      write_record(site, record, *layout);
                  });
        all = combine(all, content);
    }
    for (const catalog::LedgerEntry& entry : site.catalog.entries()) {
        if (!entry.is_live()) plan_tombstone(site, entry);
    }
    return all;
}

}  // namespace lodpress::site
