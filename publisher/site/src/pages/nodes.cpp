#include <algorithm>
#include <bit>
#include <numeric>
#include <set>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/features.hpp"
#include "pages/listing.hpp"
#include "pages/maps.hpp"
#include "pages/pages.hpp"
#include "pages/relatives.hpp"
#include "pages/text.hpp"
#include "pages/values.hpp"

namespace lodpress::site {
namespace {

using catalog::combine;

std::string scheme_title(std::string_view path) {
    const std::string_view name = local_name(path);
    if (name == "keywords") return "Keywords";
    if (name == "genre") return "Genres";
    return "Subjects (" + std::string{name.substr(0, name.rfind('_'))} + ')';
}

std::string kind_of(const Node& node, const Resource& resource) {
    if (node.is_class_number) return "Class number";
    if (node.path.starts_with(layout::subjects))
        return node.path.starts_with(layout::genres) ? "Genre" : "Subject";
    if (node.path.starts_with(layout::places)) return "Place";
    if (node.path.starts_with(layout::collections)) return "Collection";
    for (const Resource& type : resource.values(term::type)) {
        if (local_name(type.text()) != "Agent") return std::string{local_name(type.text())};
    }
    return "Name";
}

std::string label_for(std::string_view property) {
    const std::string_view name = local_name(property);
    if (name == "inScheme") return "Scheme";
    if (name == "altLabel") return "Also written";
    if (name == "lat") return "Latitude";
    if (name == "long") return "Longitude";
    return name.ends_with("Match") || name == "sameAs" || name == "isIdentifiedByAuthority" ? "Authority"
                                                                                            : in_words(name);
}

/// The page shows these as its relatives or its map.
bool needs_no_row(std::string_view property) {
    return property == term::type || property == "skos:broader"_iri ||
           property == "org:subOrganizationOf"_iri || property == "geosparql:asWKT"_iri;
}

rdf::Graph graph_of(const Site& site, const Node& node) {
    rdf::GraphBuilder builder;
    site.graphs.describe(node, builder);
    return builder.build();
}

/// Where a place is; or, if it has no coordinates of its own, where some of its records are.
std::vector<catalog::Point> points_of(const Site& site, const Node& node) {
    constexpr std::size_t most_points = 100;
    if (!site.has_map() || !node.path.starts_with(layout::places)) return {};
    const rdf::Graph graph = graph_of(site, node);
    if (const auto point = catalog::point_of(Resource{graph})) return {*point};
    std::set<catalog::Point> points;
    for (const Item* record : node.records) {
        const std::vector<catalog::Point>& more = site.catalog.record_of(*record).entry->summary.points;
        if (points.size() < most_points) points.insert(more.begin(), more.end());
    }
    return {points.begin(), points.end()};
}

void add_heading(View& view, const Site& site, const Node& node) {
    const rdf::Graph graph = graph_of(site, node);
    const Resource resource{graph};
    view.set("title", node.label).set("kind", kind_of(node, resource)).set("iri", resource.text());
    view.set("rdf", node.path).set("total", counted(node.count, "record"));

    View* row = nullptr;
    std::string_view row_property;
    for (const rdf::Triple& triple : resource.triples()) {
        const std::string_view property = resource.at(triple.predicate).text();
        const Resource value = resource.at(triple.object);
        if (needs_no_row(property) || value.text() == node.label) continue;
        if (row == nullptr || property != row_property)
            row = &view.add("rows").set("label", label_for(property));
        row_property = property;
        const std::string_view path = site.graphs.packer().relative(value.text());
        const bool is_scheme = property == term::in_scheme && layout::is_scheme_path(path);
        (is_scheme ? Shown{scheme_title(path), std::string{path}} : show(site, value))
            .fill(row->add("values"));
    }
}

/// The node's description, and the links to it, so that a program can go on to its records.
void write_graph(const Site& site, const Node& node) {
    const catalog::GraphPacker& packer = site.graphs.packer();
    rdf::GraphBuilder graph;
    const rdf::Id subject = graph.intern(rdf::iri(site.iri(node.path)));
    site.graphs.describe(node, graph);
    std::vector<std::size_t> order(node.records.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t i) { return node.records[i]; });  // which is by path
    for (const std::size_t i : order) {
        if (node.links[i].empty()) continue;
        const rdf::Id record = graph.intern(rdf::iri(site.iri(node.records[i]->path)));
        graph.add(record, graph.intern(rdf::iri(packer.absolute(node.links[i]))), subject);
    }
    site.write_rdf(node.path, graph.build());
}

void plan_node(Site& site, const Node& node) {
    std::uint64_t links = 0;
    for (std::size_t i = 0; i < node.records.size(); ++i)
        links += hash64(node.records[i]->path, hash64(node.links[i]));
    site.plan(node.path, Documents::rdf, combine(node.signature, links),
              [&site, &node] { write_graph(site, node); });

    // Relatives are shown without their counts, which would make one new record rewrite many pages.
    std::uint64_t opening_hash = 0;
    for (const Relatives& group : relatives_of(site, node)) {
        opening_hash = combine(opening_hash, group.items.size());
        for (const Item* other : group.items)
            opening_hash = hash64(other->label, hash64(other->path, opening_hash));
    }
    for (const catalog::Point point : points_of(site, node))
        opening_hash = combine(opening_hash, std::bit_cast<std::uint64_t>(point));
    const auto opening = [&site, &node](View& view) {
        add_relatives(view, site, relatives_of(site, node));
        add_map(view, site, points_of(site, node));
        if (node.path.starts_with(layout::places)) {
            const rdf::Graph graph = graph_of(site, node);
            view.flag("is_of_records", !catalog::point_of(Resource{graph}));
        }
    };
    plan_listing(site,
                 {node.path, node.records, [&site, &node](View& view) { add_heading(view, site, node); },
                  combine(node.signature + site.things.signature(), node.is_class_number ? 1 : 0), false,
                  opening, opening_hash});
}

void plan_scheme(Site& site, std::string_view path, const Items& concepts) {
    const std::vector<Node>& nodes = site.catalog.nodes();
    const auto found = std::ranges::lower_bound(nodes, path, {}, &Node::path);
    const Node* described = found != nodes.end() && found->path == path ? &*found : nullptr;
    std::uint64_t content = described != nullptr ? described->signature : 0;
    for (const Item* item : concepts) content += hash64(item->path);

    site.plan(path, Documents::rdf, content, [&site, path, described, &concepts] {
        const std::string iri = site.iri(path);
        rdf::GraphBuilder graph;
        graph.add(rdf::iri(iri), rdf::iri(term::type), rdf::iri("skos:ConceptScheme"_iri));
        graph.add(rdf::iri(iri), rdf::iri("dcterms:title"_iri), rdf::literal(scheme_title(path)));
        graph.add(rdf::iri(iri), rdf::iri(term::label), rdf::literal(scheme_title(path)));
        if (described != nullptr) site.graphs.describe(*described, graph);
        for (const Item* item : concepts) {
            graph.add(rdf::iri(site.iri(item->path)), rdf::iri(term::in_scheme), rdf::iri(iri));
        }
        site.write_rdf(path, graph.build());
    });
    const auto heading = [&site, path, &concepts](View& view) {
        view.set("title", scheme_title(path)).set("kind", "Concept scheme").set("iri", site.iri(path));
        view.set("rdf", path).set("total", counted(concepts.size(), "concept")).flag("is_index", true);
    };
    plan_listing(site, {path, concepts, heading, 0, true});
}

}  // namespace

void plan_nodes(Site& site) {
    for (const Node& node : site.catalog.nodes()) {
        if (node.has_page) plan_node(site, node);
    }
    for (const auto& [path, concepts] : site.catalog.schemes()) {
        if (layout::is_scheme_path(path)) plan_scheme(site, path, concepts);
    }
}

}  // namespace lodpress::site
