#include "lodpress/store/internal/query.hpp"

#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/writer.hpp"
#include "sparql/endpoint.hpp"
#include "sparql/engines.hpp"

namespace lodpress::store {
namespace {

using Format = std::variant<ResultFormat, rdf::Syntax>;

std::optional<ResultFormat> result_format_named(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, ResultFormat>, 5> formats{
        {{"table", ResultFormat::table},
         {"csv", ResultFormat::csv},
         {"tsv", ResultFormat::tsv},
         {"json", ResultFormat::json},
         {"xml", ResultFormat::xml}}};
    for (const auto& [known, format] : formats) {
        if (known == name) return format;
    }
    return std::nullopt;
}

/// For a graph, `json` is JSON-LD and `xml` is RDF/XML, and the other tables have a row for each triple.
Format format_for(const QueryText& query, const std::string& name) {
    if (name.empty()) return query.gives_graph() ? Format{rdf::Syntax::turtle} : Format{ResultFormat::table};
    const auto table = result_format_named(name);
    if (table && !(query.gives_graph() && (name == "json" || name == "xml"))) return *table;
    if (query.gives_graph()) return rdf::syntax_named(name);
    throw Error{"SELECT and ASK give table, csv, tsv, json or xml; \"" + excerpt(name) +
                "\" is for CONSTRUCT and DESCRIBE"};
}

Solutions as_rows(const rdf::Graph& graph) {
    Solutions rows;
    rows.variables = {"subject", "predicate", "object"};
    for (const rdf::Triple& triple : graph.triples()) {
        for (const rdf::Id id : {triple.subject, triple.predicate, triple.object})
            rows.add_cell(graph.term(id));
        rows.end_row();
    }
    return rows;
}

QueryOutput present(const Answer& answer, const Format& format, const rdf::Prefixes& prefixes) {
    if (const auto* graph = std::get_if<rdf::Graph>(&answer)) {
        const auto* syntax = std::get_if<rdf::Syntax>(&format);
        return {syntax != nullptr ? rdf::to_string(*graph, *syntax, {.prefixes = prefixes})
                                  : format_results(as_rows(*graph), std::get<ResultFormat>(format), prefixes),
                counted(graph->size(), "triple")};
    }
    const auto* solutions = std::get_if<Solutions>(&answer);
    return {format_results(answer, std::get<ResultFormat>(format), prefixes),
            solutions != nullptr ? counted(solutions->row_count(), "row") : ""};
}

/// A pushed vocabulary says what its prefix is. Not every store has its named graphs in the default one.
rdf::Prefixes prefixes_in_store(StoreClient& client, const std::vector<std::string>& wanted) {
    const QueryText lookup{
        "PREFIX vann: <http://purl.org/vocab/vann/> SELECT DISTINCT ?name ?iri "
        "{ { ?v vann:preferredNamespacePrefix ?name ; vann:preferredNamespaceUri ?iri } UNION "
        "  { GRAPH ?g { ?v vann:preferredNamespacePrefix ?name ; vann:preferredNamespaceUri ?iri } } }",
        "prefixes"};
    const Answer answer = ask_store(client, lookup).answer;
    const auto* rows = std::get_if<Solutions>(&answer);
    rdf::Prefixes found;
    for (std::size_t row = 0; rows != nullptr && rows->variables.size() == 2 && row < rows->row_count();
         ++row) {
        const auto name = rows->cell(row, 0);
        const auto iri = rows->cell(row, 1);
        if (!name || !iri || std::ranges::count(wanted, name->text) == 0 || contains(iri->text, ">"))
            continue;
        if (std::ranges::count(found, name->text, &rdf::Prefix::name) != 0) {
            throw Error{"the store holds several publications with the prefix \"" + excerpt(name->text) +
                        ":\"; choose one with --base"};
        }
        found.push_back({std::string{name->text}, std::string{iri->text}});
    }
    return found;
}

}  // namespace

QueryOutput query_publication(const std::filesystem::path& folder, const QueryOptions& options) {
    const catalog::Publication publication = catalog::open_publication(folder);
    QueryText query{options.text, options.name};
    const Format format = format_for(query, options.format);
    query.refuse_service();
    query.declare(publication.prefixes);
    query.check_prefixes(publication.prefixes);
    const Answer answer = Engines{folder, options.engine}.run(query);
    return present(answer, format, publication.prefixes);
}

QueryOutput query_endpoint(const Connection& connection, const rdf::Prefixes& prefixes,
                           const QueryOptions& options) {
    QueryText query{options.text, options.name};
    const Format format = format_for(query, options.format);
    StoreClient client{connection};
    query.declare(prefixes);
    rdf::Prefixes all = prefixes;
    if (const std::vector<std::string> missing = query.missing_prefixes(); !missing.empty()) {
        const rdf::Prefixes found = prefixes_in_store(client, missing);
        query.declare(found);
        all.insert(all.end(), found.begin(), found.end());
    }
    const StoreAnswer result = ask_store(client, query);
    if (!result.truncation.empty()) options.on_warning("this answer may be incomplete: " + result.truncation);
    return present(result.answer, format, all);
}

}  // namespace lodpress::store
