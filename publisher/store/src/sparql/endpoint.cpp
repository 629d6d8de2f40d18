#include "sparql/endpoint.hpp"

#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/reader.hpp"

namespace lodpress::store {
namespace {

using Cause = QueryError::Cause;

constexpr std::string_view graph_types =
    "text/turtle, application/n-triples;q=0.9, application/rdf+xml;q=0.5";

Answer parse_reply(const http::Reply& reply, const QueryText& query, const std::string& endpoint) {
    try {
        if (!query.gives_graph()) return parse_results(reply.body);
        return rdf::parse(
            reply.body,
            contains(reply.header("Content-Type"), "xml") ? rdf::Syntax::rdfxml : rdf::Syntax::turtle,
            endpoint);
    } catch (const Error& error) {
        throw QueryError{Cause::store, "cannot read what " + endpoint +
                                           " answered; is it a SPARQL endpoint? " + error.what()};
    }
}

/// Virtuoso cuts an answer short and still says 200.
std::string truncation_of(const http::Reply& reply) {
    if (reply.header("X-SQL-State") == "S1TAT") return "the store ran out of time";
    const std::string most_rows{reply.header("X-SPARQL-MaxRows")};
    return most_rows.empty() ? "" : "the store gives at most " + most_rows + " rows";
}

}  // namespace

StoreAnswer ask_store(StoreClient& client, const QueryText& query, const Dataset& dataset,
                      const Patience& patience) {
    std::string form;
    http::append_parameter(form, "query", query.text());
    for (const std::string& graph : dataset.default_graphs)
        http::append_parameter(form, "default-graph-uri", graph);
    for (const std::string& graph : dataset.named_graphs)
        http::append_parameter(form, "named-graph-uri", graph);
    const http::Request request{client.connection().endpoint, form_type, form,
                                query.gives_graph() ? graph_types : json_results_type};
    const http::Reply reply = client.send(request);
    if (patience.limits && reply.failure == http::Failure::too_slow) patience.fail_for_time();
    if (patience.limits && reply.failure == http::Failure::too_large) patience.fail_for_size();
    if (!reply.is_success())
        throw QueryError{reply.status == 400 ? Cause::query : Cause::store, client.explain(request, reply)};
    return {parse_reply(reply, query, request.url), truncation_of(reply)};
}

}  // namespace lodpress::store
