#include <algorithm>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/features.hpp"
#include "pages/citation.hpp"
#include "pages/details.hpp"
#include "pages/listing.hpp"
#include "pages/maps.hpp"
#include "pages/pages.hpp"
#include "pages/relatives.hpp"
#include "pages/schema_org.hpp"
#include "pages/text.hpp"
#include "pages/values.hpp"

namespace lodpress::site {
namespace {

using catalog::combine;
using Layout = std::vector<RowRule>;

std::string_view host_of(std::string_view url) {
    const std::string_view rest = url.substr(url.find("//") + 2);
    const std::string_view authority = rest.substr(0, rest.find_first_of("/\\?#"));
    const std::string_view host = authority.substr(authority.rfind('@') + 1);
    return host.starts_with('[') ? host : host.substr(0, host.find(':'));
}

void add_links(View& view, const Site& site, const Record& record, const Resource& resource,
               const catalog::Pictures& pictures) {
    const std::vector<Resource> pages = resource.values(term::page);
    const auto page = std::ranges::find_if(pages, is_web_link, &Resource::text);
    const std::string_view online = page == pages.end() ? "" : page->text();
    if (!online.empty()) view.set("online", online).set("online_host", host_of(online));

    const auto link_to = [&](std::string_view picture) {
        const std::string_view address = site.media().address_of(picture);
        return std::string{Media::is_local(address) ? "../" : ""}.append(address);
    };
    const std::string thumbnail = link_to(pictures.thumbnail);
    std::string larger = link_to(pictures.larger);
    if (larger.empty()) larger = thumbnail;
    std::string original = link_to(pictures.original);
    if (larger.empty()) {
        if (original != online) view.set("original", std::move(original));
        return;
    }
    if (original.empty()) original = online.empty() ? larger : std::string{online};
    view.set("thumbnail", thumbnail).set("picture", std::move(larger)).set("original", std::move(original));
    view.set("alt_text", pictures.alt_text.empty() ? record.label : pictures.alt_text);
}

void write_record(const Site& site, const Record& record, const Layout& layout) {
    const catalog::Graphs::OfRecord graphs = site.graphs.of(*record.entry);
    const catalog::Values values = site.graphs.source_of(*record.entry).values;
    site.write_rdf(record.path, graphs.published);

    const Resource resource{graphs.shown()};
    View view;
    const Heading heading = heading_of(resource, values.all());
    add_details(view, site, record, graphs, heading, layout);
    add_links(view, site, record, resource, catalog::pictures_in(values.all()));
    add_citation(view, record, resource, heading, values.all());
    add_relatives(view, site, relatives_of(site, record));
    add_map(view, site, record.entry->summary.points);
    view.set("iri", resource.text())
        .set("rdf", record.path)
        .set("date", record.date)
        .set("byline", record.byline);
    view.set("short_title", record.label);
    const std::vector<Resource> types = resource.dcterms("type");
    view.set("kind", types.empty() ? "Record" : excerpt(show(site, types.front()).text));
    view.set("schema_org", schema_org_record(site, record, resource, heading));
    for (const Item* referrer : record.referrers) add_item(view, "referrers", site, *referrer);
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

void plan_records(Site& site) {
    std::map<std::string_view, std::shared_ptr<const Layout>> layouts;
    for (const vocab::Profile& profile : site.settings.profiles) {
        layouts[profile.name()] =
            std::make_shared<const Layout>(layout_of(profile, site.vocabulary.namespaces()));
    }
    for (const Record& record : site.catalog.records()) {
        std::uint64_t content =
            combine(combine(record.signature(), record.entry->source_hash), record.linked.size());
        for (const std::string& picture : record.entry->summary.local_pictures)
            content = hash64(site.media().address_of(picture), content);
        if (!record.entry->summary.uses.empty()) content += site.things.signature();
        for (const Item* other : record.linked) content = combine(content, other->hash);
        for (const Item* other : record.referrers)
            content = combine(combine(content, hash_of(site, *other)),
                              site.catalog.record_of(*other).entry->stored_hash);
        site.plan(record.path, Documents::html_and_rdf, content,
                  [&site, &record, layout = layouts.at(record.entry->profile)] {
                      write_record(site, record, *layout);
                  });
    }
    for (const catalog::LedgerEntry& entry : site.catalog.entries()) {
        if (entry.is_live() || entry.is_resource()) continue;
        if (successors_of(site, layout::record_path(entry.key)).empty()) plan_tombstone(site, entry);
    }
}

}  // namespace lodpress::site
