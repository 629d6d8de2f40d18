// The documents of an IRI that was merged away or split, for hosts that follow no rules.
#include <algorithm>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/site/internal/hosting.hpp"
#include "pages/listing.hpp"
#include "pages/pages.hpp"

namespace lodpress::site {
namespace {

template <typename Listed>
const Item* item_at(const std::vector<Listed>& items, const std::string& path) {
    const auto found = std::ranges::lower_bound(items, path, {}, &Item::path);
    return found != items.end() && found->path == path ? &*found : nullptr;
}

void write_documents(const Site& site, const std::string& path, const Items& successors) {
    const bool is_merged = successors.size() == 1;
    rdf::GraphBuilder graph;
    View view;
    view.set("title", is_merged ? "This address has moved" : "This heading now has several entries");
    view.set("iri", site.iri(path)).set("rdf", path).flag("is_gone", true);
    if (is_merged) view.set("moved_to", successors.front()->path);
    for (const Item* successor : successors) {
        graph.add(rdf::iri(site.iri(path)),
                  rdf::iri(is_merged ? "owl:sameAs"_iri : "dcterms:isReplacedBy"_iri),
                  rdf::iri(site.iri(successor->path)));
        add_item(view, "successors", site, *successor);
    }
    site.write_rdf(path, graph.build());
    site.write_page(path, "redirect.html", view);
}

void plan_tombstone(Site& site, const std::string& path) {
    site.plan(path, Documents::tombstone, 0, [&site, &path] {
        View view;
        view.set("title", "This address named nothing").set("iri", site.iri(path));
        view.flag("is_gone", true).flag("is_nothing", true);
        site.stage().write(path + ".gone", site.page(path, "redirect.html", view));
    });
}

}  // namespace

Items successors_of(const Site& site, const std::string& path) {
    const std::vector<catalog::Redirect>& redirects = site.catalog.redirects();
    const auto found = std::ranges::lower_bound(redirects, path, {}, &catalog::Redirect::path);
    Items items;
    if (found == redirects.end() || found->path != path) return items;
    for (const std::string& successor : found->successors) {
        const Item* item = layout::record_key(successor) ? item_at(site.catalog.records(), successor)
                                                         : item_at(site.catalog.nodes(), successor);
        if (item != nullptr && successor != path) items.push_back(item);
    }
    return items;
}

void plan_redirects(Site& site) {
    for (const catalog::Redirect& redirect : site.catalog.redirects()) {
        if (item_at(site.catalog.nodes(), redirect.path) != nullptr) continue;  // its own page lists them
        const Items successors = successors_of(site, redirect.path);
        if (successors.empty()) {
            plan_tombstone(site, redirect.path);
            continue;
        }
        std::uint64_t content = hash64("redirect");
        for (const Item* successor : successors) content = catalog::combine(content, successor->hash);
        site.plan(redirect.path, Documents::html_and_rdf, content,
                  [&site, &redirect, successors] { write_documents(site, redirect.path, successors); });
        if (successors.size() == 1)
            site.stage().put(redirect.path + std::string{moved_extension}, successors.front()->path + '\n');
    }
}

}  // namespace lodpress::site
