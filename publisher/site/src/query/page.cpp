#include "query/page.hpp"

#include <boost/json/serialize.hpp>
#include <boost/json/value.hpp>
#include <set>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "query/examples.hpp"

namespace lodpress::site {
namespace {

namespace json = boost::json;

/// Joins files of an npm package into one of the site. False if the package is not installed.
bool put_from_package(const Site& site, std::string_view name, std::string_view file,
                      std::initializer_list<std::string_view> parts) {
    const auto package = npm_package(name);
    if (!package) return false;
    std::string content;
    for (const std::string_view part : parts) content += read_file(*package / part);
    site.stage().put("assets/" + std::string{name} + '/' + std::string{file}, content);
    return true;
}

/// See `Terms` in query-engines.js.
std::string terms_of(const Site& site, const Statistics& statistics) {
    json::array used;
    for (const Statistics::Counts* counts :
         {&statistics.properties, &statistics.classes, &statistics.schemes}) {
        for (const auto& [iri, count] : *counts) used.emplace_back(iri);
    }
    json::object pages;
    for (const vocab::TermInfo& term : site.vocabulary.terms()) pages[term.iri] = url_path(path_of(term));
    rdf::GraphBuilder builder;
    for (const vocab::VocabularyInfo& vocabulary : site.vocabulary.vocabularies()) {
        pages[vocabulary.iri] = url_path(path_of(vocabulary));
        site.vocabulary.describe(vocabulary, builder);
    }
    const rdf::Graph graph = builder.build();
    std::set<std::string_view> describing;
    for (const rdf::Triple& triple : graph.triples()) {
        const std::string_view property = graph.term(triple.predicate).text;
        describing.insert(property);
        if (property == term::type) describing.insert(graph.term(triple.object).text);
    }
    json::object usual;
    for (const KnownNamespace& known : known_namespaces) {
        if (!known.iri.empty()) usual[known.prefix] = known.iri;
    }
    return json::serialize(json::object{{"used", used},
                                        {"describing", json::array(describing.begin(), describing.end())},
                                        {"pages", pages},
                                        {"usualPrefixes", usual}});
}

void put_vocabulary_graph(const Site& site) {
    constexpr std::string_view path = "dataset/vocabulary";
    const std::string iri = site.iri(path);
    rdf::GraphBuilder graph;
    graph.add(rdf::iri(iri), rdf::iri(term::type), rdf::iri("void:Dataset"_iri));
    graph.add(rdf::iri(iri), rdf::iri("dcterms:title"_iri), rdf::literal("The vocabulary's graph", "en"));
    graph.add(rdf::iri(iri), rdf::iri("void:dataDump"_iri), rdf::iri(site.iri("dumps/vocabulary.ttl")));
    site.put_rdf(path, graph.build());
    View view;
    view.set("title", "The vocabulary's graph").set("iri", iri).set("rdf", path);
    site.put_page(path, "vocabulary-graph.html", view);
}

}  // namespace

void put_query_page(const Site& site, const Statistics& statistics) {
    for (const std::string_view file : {"web.js", "web_bg.wasm"})
        put_from_package(site, "oxigraph", file, {file});
    const bool has_editor = put_from_package(site, "codemirror", "codemirror.js",
                                             {"lib/codemirror.js", "mode/sparql/sparql.js",
                                              "addon/hint/show-hint.js", "addon/edit/matchbrackets.js"});
    put_from_package(site, "codemirror", "codemirror.css",
                     {"lib/codemirror.css", "addon/hint/show-hint.css"});
    site.stage().put("assets/query-terms.json", terms_of(site, statistics));

    const std::vector<std::string> examples = example_queries_for(site);
    View view;
    view.set("title", "Query").set("first_query", examples.front()).flag("has_editor", has_editor);
    for (const std::string& query : examples)
        view.add("examples").set("label", trim(query.substr(1, query.find('\n')))).set("query", query);
    site.put_page("query", "query.html", view);
    put_vocabulary_graph(site);
}

}  // namespace lodpress::site
