#include "pages/relatives.hpp"

#include <algorithm>
#include <array>

#include "pages/listing.hpp"
#include "pages/pages.hpp"

namespace lodpress::site {
namespace {

constexpr std::size_t most_coauthors = 12;
constexpr std::size_t longest_open_list = 15;

/// What the records that have this property are to its value. The last is for any other.
constexpr std::array<std::pair<std::string_view, std::string_view>, 12> inverses{{
    {"dcterms:replaces"_iri, "Replaced by"},
    {"dcterms:isReplacedBy"_iri, "Replaces"},
    {"owl:sameAs"_iri, "The same work in another source"},
    {"dcterms:hasPart"_iri, "Part of"},
    {"dcterms:isPartOf"_iri, "Parts"},
    {"dcterms:hasFormat"_iri, "Other formats"},
    {"dcterms:isFormatOf"_iri, "Other formats"},
    {"dcterms:hasVersion"_iri, "Other versions"},
    {"dcterms:isVersionOf"_iri, "Other versions"},
    {"dcterms:references"_iri, "Cited by"},
    {"dcterms:isReferencedBy"_iri, "Cites"},
    {"", "Records that refer to this one"},
}};

std::size_t relation_of(const Site& site, const Record& referrer, const std::string& iri) {
    const catalog::Graphs::OfRecord graphs = site.graphs.of(*referrer.entry);
    const Resource resource{graphs.shown()};
    const auto* found = std::find_if(inverses.begin(), inverses.end() - 1, [&](const auto& inverse) {
        const std::vector<Resource> values = resource.values(inverse.first);
        return std::ranges::find(values, iri, &Resource::text) != values.end();
    });
    return static_cast<std::size_t>(found - inverses.begin());
}

/// Those who share most records with the node.
Items coauthors_of(const Site& site, const Node& node) {
    Items all;
    for (std::size_t i = 0; i < node.records.size(); ++i) {
        if (!catalog::is_authorship(node.links[i])) continue;
        const Items& authors = site.catalog.record_of(*node.records[i]).authors;
        all.insert(all.end(), authors.begin(), authors.end());
    }
    std::ranges::sort(all);  // which is by path
    std::vector<std::pair<std::size_t, const Item*>> counts;
    for (const Item* author : all) {
        if (author == &node) continue;
        if (counts.empty() || counts.back().second != author) counts.emplace_back(0, author);
        ++counts.back().first;
    }
    std::ranges::stable_sort(counts, std::greater{}, &std::pair<std::size_t, const Item*>::first);
    Items chief(std::min(counts.size(), most_coauthors));
    for (std::size_t i = 0; i < chief.size(); ++i) chief[i] = counts[i].second;
    return chief;
}

}  // namespace

std::vector<Relatives> relatives_of(const Site& site, const Record& record) {
    std::array<Items, inverses.size()> by_relation;
    for (const Item* referrer : record.referrers) {
        if (std::ranges::binary_search(record.linked, referrer->path, {}, &Item::path)) continue;
        by_relation.at(relation_of(site, site.catalog.record_of(*referrer), site.iri(record.path)))
            .push_back(referrer);
    }
    std::vector<Relatives> groups;
    for (std::size_t i = 0; i < inverses.size(); ++i) {
        if (groups.empty() || groups.back().label != inverses.at(i).second)
            groups.push_back({inverses.at(i).second});
        std::ranges::copy(by_relation.at(i), std::back_inserter(groups.back().items));
    }
    return groups;
}

std::vector<Relatives> relatives_of(const Site& site, const Node& node) {
    const Relatives namesakes{"Others of this name", successors_of(site, node.path)};
    if (!node.path.starts_with(layout::agents))
        return {namesakes, {"Broader", node.broader}, {"Narrower", node.narrower}};
    return {namesakes,
            {"Part of", node.broader},
            {"Subordinate bodies", node.narrower},
            {"Co-authors", coauthors_of(site, node)}};
}

void add_relatives(View& view, const Site& site, const std::vector<Relatives>& groups) {
    for (const auto& [label, items] : groups) {
        if (items.empty()) continue;
        View& group = view.add("relatives").set("label", label).count("number", items.size());
        group.flag("is_long", items.size() > longest_open_list);
        for (const Item* item : items) add_item(group, "members", site, *item);
    }
}

}  // namespace lodpress::site
