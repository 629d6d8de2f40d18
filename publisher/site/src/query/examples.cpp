// A blank is filled only from a record that answers the query, so no engine is needed to know that it has
// rows.
#include "query/examples.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::site {

std::span<const EmbeddedFile> example_queries();

namespace {

constexpr std::size_t sample_size = 300;

using Blanks = std::map<std::string, std::string, std::less<>>;

/// A kind of value to select records by, and the properties that may have it, best first.
struct Facet {
    std::string_view name;
    std::string_view properties;
};

constexpr std::array facets{Facet{"subject", "dcterms:subject ct:subject dc:subject"},
                            Facet{"creator", "dcterms:creator dc:creator ct:contributor"},
                            Facet{"place", "dcterms:spatial nps:parkName"},
                            Facet{"level", "dcterms:educationLevel"}, Facet{"report", "ntl:reportNumber"}};

template <typename Key>
Key commonest(const std::map<Key, std::size_t>& counts) {
    return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
}

class Survey {
public:
    explicit Survey(const Site& site) : namespaces_{site.vocabulary.namespaces()} {
        find_hierarchies(site);
        take_sample(site);
        if (sample_.empty()) return;
        for (const Facet& facet : facets) {
            for (const std::string_view property : split(facet.properties, ' ')) {
                if (find_facet(std::string{facet.name}, property)) break;
            }
        }
        find_years();
        for (const rdf::Graph& graph : sample_) find_structures(Resource{graph});
    }

    Blanks blanks;

private:
    void find_hierarchies(const Site& site) {
        for (const Thing& thing : site.things.all()) {
            if (thing.parent == nullptr) continue;
            const Resource resource = thing.resource();
            if (resource.value("skos:broader"_iri) && resource.value("skos:prefLabel"_iri))
                blanks.try_emplace("broader", "skos:broader");
            if (resource.value("rdfs:subClassOf"_iri)) blanks.try_emplace("superclass", "rdfs:subClassOf");
        }
    }

    /// Keeps records from all over the catalog that have their title under the usual property.
    void take_sample(const Site& site) {
        const std::vector<Record>& records = site.catalog.records();
        const std::size_t count = std::min(sample_size, records.size());
        std::map<std::string, std::size_t> titles;
        for (std::size_t i = 0; i < count; ++i) {
            const Record& record = records[i * records.size() / count];
            const Resource resource{sample_.emplace_back(site.graphs.of(*record.entry).published)};
            blanks.try_emplace("record", '<' + record.path + '>');
            for (const rdf::Triple& triple : resource.triples()) {
                const std::string_view property = resource.at(triple.predicate).text();
                if (resource.at(triple.object).text() == record.label || property == "dcterms:title"_iri)
                    titles[std::string{property}] += property == "dcterms:title"_iri ? sample_size : 1;
            }
        }
        const std::string title = titles.empty() ? "" : commonest(titles);
        std::erase_if(sample_, [&](const rdf::Graph& graph) { return !Resource{graph}.value(title); });
        if (!sample_.empty()) blanks["title"] = spelled(title);
    }

    [[nodiscard]] std::string spelled(std::string_view iri) const {
        const std::string curie = namespaces_.shorten(iri);
        const auto is_plain = [](char c) {
            return is_letter(c) || is_digit(c) || c == '-' || c == '_' || c == ':';
        };
        return curie != iri && std::ranges::all_of(curie, is_plain) ? curie : '<' + std::string{iri} + '>';
    }

    bool find_facet(const std::string& name, std::string_view property) {
        std::map<std::array<std::string, 3>, std::size_t> counts;  // path, text and language
        for (const rdf::Graph& graph : sample_) {
            std::map<std::string, std::string> first_by_path;
            for (const Resource& value : Resource{graph}.values(namespaces_.expand(property))) {
                const auto preferred = value.value("skos:prefLabel"_iri);
                const Resource text = preferred.value_or(value.value(term::label).value_or(value));
                if (!text.is_literal() || !text.term().datatype.empty()) continue;
                std::string path{property};
                if (!value.is_literal()) path += preferred ? "/skos:prefLabel" : "/rdfs:label";
                ++counts[{path, std::string{text.text()}, std::string{text.term().language}}];
                if (first_by_path.try_emplace(path, text.text()).first->second != text.text())
                    blanks.try_emplace("several_" + name + 's', path);
            }
        }
        if (counts.empty()) return false;
        const auto [path, text, language] = commonest(counts);
        blanks[name + "_path"] = path;
        blanks[name + "_name"] = excerpt(text, 50);
        std::string& literal = blanks[name + "_value"];
        append_json_string(literal, text);  // whose escapes are all SPARQL's too
        if (!language.empty()) literal += '@' + language;
        return true;
    }

    void find_years() {
        std::vector<int> years;
        for (const rdf::Graph& graph : sample_) {
            const auto start = Resource{graph}.value(namespaces_.expand("lp:yearStart"));
            const auto year = start ? parse_number<int>(start->text()) : std::nullopt;
            if (year && Resource{graph}.value(namespaces_.expand("lp:yearEnd"))) years.push_back(*year);
        }
        if (years.empty()) return;
        std::ranges::sort(years);
        const int decade = static_cast<int>(std::floor(years[years.size() / 2] / 10.0)) * 10;
        blanks["year"] = "lp:yearStart";
        blanks["first_year"] = std::to_string(decade);
        blanks["last_year"] = std::to_string(decade + 9);
    }

    void find_structures(const Resource& resource) {
        const auto list = resource.value(term::author_list);
        const auto author = list ? list->value("rdf:_1"_iri) : std::nullopt;
        if (author && author->value(term::label)) blanks["author_list"] = "bibo:authorList";
        for (const char* curie : {"ct:identifier", "ct:date", "ct:title"}) {
            if (resource.value(namespaces_.expand(curie))) blanks.try_emplace("ct_term", curie);
        }
        for (const Resource& place : resource.dcterms("spatial")) {
            const auto degrees = [&](std::string_view property) {
                return parse_number<double>(place.value(property).value_or(place).text());
            };
            const auto latitude = degrees("geo:lat"_iri);
            const auto longitude = degrees("geo:long"_iri);
            if (!latitude || !longitude) continue;
            for (const auto& [side, edge] :
                 {std::pair{"south", *latitude - 2}, std::pair{"north", *latitude + 2},
                  std::pair{"west", *longitude - 2}, std::pair{"east", *longitude + 2}}) {
                blanks.try_emplace(side, std::to_string(std::lround(edge)));
            }
        }
    }

    const vocab::Namespaces& namespaces_;
    std::vector<rdf::Graph> sample_;
};

/// Nothing if a blank has no filling.
std::optional<std::string> filled(std::string_view text, const Blanks& blanks) {
    std::string query;
    for (std::size_t start = 0; (start = text.find("{{")) != std::string_view::npos;) {
        const std::size_t end = text.find("}}", start);
        const auto filling = blanks.find(text.substr(start + 2, end - start - 2));
        if (filling == blanks.end()) return std::nullopt;
        query.append(text.substr(0, start)).append(filling->second);
        text.remove_prefix(end + 2);
    }
    return query.append(text);
}

}  // namespace

std::vector<std::string> example_queries_for(const Site& site) {
    const Survey survey{site};
    std::vector<std::string> queries;
    for (const EmbeddedFile& file : example_queries()) {
        if (auto query = filled(file.content, survey.blanks)) queries.push_back(std::move(*query));
    }
    return queries;
}

}  // namespace lodpress::site
