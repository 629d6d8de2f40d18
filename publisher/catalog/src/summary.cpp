#include "summary.hpp"

#include <algorithm>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::catalog {
namespace {

constexpr std::size_t longest_title = 300;
constexpr std::size_t longest_name = 120;
constexpr std::size_t names_in_byline = 3;

std::string title_of(const Resource& record, const std::string& key) {
    const auto title = record.title();
    std::string text = title ? std::string{title->name()} : "Untitled record " + key;
    if (const auto subtitle = record.subtitle()) text.append(": ").append(subtitle->text());
    return text;
}

/// An EDTF interval gets a dash, and nothing for an open end.
std::string date_in_words(const rdf::Term& date) {
    const std::size_t slash = date.text.find('/');
    if (slash == std::string_view::npos || !date.datatype.ends_with("EDTF")) return excerpt(date.text);
    const auto end = [](std::string_view text) { return text == ".." ? std::string{} : excerpt(text); };
    return end(date.text.substr(0, slash)) + "–" + end(date.text.substr(slash + 1));
}

std::string byline_of(const Resource& record) {
    std::vector<Resource> agents = record.creators();
    if (agents.empty()) agents = record.contributors();
    std::vector<std::string> names;
    for (std::size_t i = 0; i < std::min(agents.size(), names_in_byline); ++i) {
        names.push_back(excerpt(agents[i].name(), longest_name));
    }
    return join(names, "; ") + (agents.size() > names.size() ? " and others" : "");
}

/// For each term, the property from the record to it: DCMI's where there are several.
std::vector<std::string_view> links_from(const Resource& record) {
    std::vector<std::string_view> links(record.graph().term_count());
    for (const rdf::Triple& triple : record.triples()) {
        std::string_view& link = links[triple.object];
        const std::string_view property = record.at(triple.predicate).text();
        if (link.empty() || (!link.starts_with(term::dcterms) && property.starts_with(term::dcterms)))
            link = property;
    }
    return links;
}

}  // namespace

std::vector<Mention> mentions_in(const rdf::Graph& graph, const GraphPacker& packer) {
    const Resource record{graph};
    const std::vector<std::string_view> links = links_from(record);
    std::vector<Mention> mentions;
    for (const rdf::Id id : graph.subjects()) {
        const Resource node = record.at(id);
        if (is_part_of(node.text(), record.text())) continue;
        Mention& mention = mentions.emplace_back();
        mention.iri = packer.relative(node.text());
        mention.label = packer.relative(node.name());
        if (const auto scheme = node.value(term::in_scheme)) mention.scheme = packer.relative(scheme->text());
        mention.link = packer.relative(links[id]);
        packer.pack(mention.graph, graph, node.triples());
        mention.hash = hash64(mention.graph, hash64(mention.link));
    }
    return mentions;
}

Summary summarize(const dataset::Outcome& outcome, const GraphPacker& packer,
                  std::string_view year_property) {
    const Resource record{outcome.default_graph ? *outcome.default_graph : outcome.graph};
    Summary summary;
    summary.title = excerpt(title_of(record, outcome.key), longest_title);
    summary.byline = byline_of(record);
    if (const auto date = record.main_date()) summary.date = date_in_words(date->term());
    if (const auto year = record.value(year_property)) summary.year = parse_number<int>(year->text());
    if (const auto about = record.catalog_record()) {
        summary.has_created = !about->dcterms("issued").empty() || !about->dcterms("created").empty();
        summary.has_modified = !about->dcterms("modified").empty();
    }

    for (const rdf::Triple& triple : record.triples()) {
        const Resource value = record.at(triple.object);
        if (value.is_literal() || is_part_of(value.text(), record.text())) continue;
        const std::string_view path = packer.relative(value.text());
        if (const auto key = vocab::layout::record_key(path)) summary.links.emplace_back(*key);
    }
    std::ranges::sort(summary.links);
    summary.links.erase(std::ranges::unique(summary.links).begin(), summary.links.end());
    return summary;
}

}  // namespace lodpress::catalog
