#include "sparql/endpoint.hpp"

#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/reader.hpp"

namespace lodpress::store {
namespace {

using Cause = QueryError::Cause;

constexpr std::string_view graph_types =
    "text/turtle, application/n-triples;q=0.9, application/rdf+xml;q=0.5";

Answer parse_reply(const Reply& reply, const QueryText& query, const std::string& endpoint) {
    try {
        if (!query.gives_graph()) return parse_results(reply.body);
        return rdf::parse(reply.body,
                          contains(reply.content_type, "xml") ? rdf::Syntax::rdfxml : rdf::Syntax::turtle,
                          endpoint);
    } catch (const Error& error) {
        throw QueryError{Cause::store, "cannot read what " + endpoint +
                                           " answered; is it a SPARQL endpoint? " + error.what()};
    }
}

}  // namespace

StoreAnswer ask_store(HttpClient& client, const QueryText& query, const Dataset& dataset,
                      const std::optional<Limits>& limits) {
    std::string form;
    append_parameter(form, "query", query.text());
    for (const std::string& graph : dataset.default_graphs)
        append_parameter(form, "default-graph-uri", graph);
    for (const std::string& graph : dataset.named_graphs) append_parameter(form, "named-graph-uri", graph);
    const Request request{client.connection().endpoint, form_type, form,
                          query.gives_graph() ? graph_types : json_results_type};
    const Reply reply = client.send(request);
    if (limits && reply.failure == Reply::Failure::too_slow) fail_for_time(*limits);
    if (limits && reply.failure == Reply::Failure::too_large) fail_for_size(*limits);
    if (!reply.is_success())
        throw QueryError{reply.status == 400 ? Cause::query : Cause::store, client.explain(request, reply)};
    return {parse_reply(reply, query, request.url), reply.truncation};
}

}  // namespace lodpress::store
