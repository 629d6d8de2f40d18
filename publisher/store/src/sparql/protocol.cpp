#include "sparql/protocol.hpp"

#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/rdf/writer.hpp"
#include "lodpress/store/internal/accept.hpp"
#include "store_client.hpp"

namespace lodpress::store {
namespace {

template <typename Format>
using Offers = std::vector<std::pair<std::string_view, Format>>;

const Offers<ResultFormat>& result_offers() {
    static const Offers<ResultFormat> offers{{json_results_type, ResultFormat::json},
                                             {"application/sparql-results+xml", ResultFormat::xml},
                                             {"text/csv", ResultFormat::csv},
                                             {"text/tab-separated-values", ResultFormat::tsv},
                                             {"application/json", ResultFormat::json}};
    return offers;
}

const Offers<rdf::Syntax>& graph_offers() {
    using enum rdf::Syntax;
    static const Offers<rdf::Syntax> offers{{media_type(turtle), turtle}, {media_type(ntriples), ntriples},
                                            {media_type(jsonld), jsonld}, {media_type(rdfxml), rdfxml},
                                            {media_type(nquads), nquads}, {"application/json", jsonld}};
    return offers;
}

template <typename Format>
std::string_view choose(std::string_view accept, const Offers<Format>& offers) {
    std::vector<std::string_view> types;
    for (const auto& offer : offers) types.push_back(offer.first);
    if (const auto best = best_offer(accept, types)) return types[*best];
    throw Refusal{406, "this answer is available as " +
                           join(std::vector<std::string>{types.begin(), types.end()}, ", ")};
}

template <typename Format>
Format format_of(std::string_view type, const Offers<Format>& offers) {
    return std::ranges::find(offers, type, &Offers<Format>::value_type::first)->second;
}

std::string decoded(std::string_view text) {
    std::string spaced{text};
    std::ranges::replace(spaced, '+', ' ');
    return percent_decoded(spaced);
}

[[noreturn]] void refuse_update() {
    throw Refusal{403, "this endpoint is read-only"};
}

void set_query(Operation& operation, std::string query) {
    if (operation.query) throw Refusal{400, "a request may have only one query"};
    operation.query = std::move(query);
}

void read_parameters(std::string_view form, Operation& operation) {
    for (const std::string_view pair : split(form, '&')) {
        const std::size_t equals = std::min(pair.find('='), pair.size());
        const std::string name = decoded(pair.substr(0, equals));
        std::string value = decoded(pair.substr(std::min(equals + 1, pair.size())));
        if (name == "update") refuse_update();
        if (name == "query") {
            set_query(operation, std::move(value));
        } else if ((name == "default-graph-uri" || name == "named-graph-uri") && !value.empty()) {
            Dataset& dataset = operation.dataset;
            (name == "named-graph-uri" ? dataset.named_graphs : dataset.default_graphs)
                .push_back(std::move(value));
        }
    }
}

}  // namespace

Operation operation_of(const SparqlRequest& request) {
    Operation operation;
    read_parameters(request.query_string, operation);
    if (request.method == "GET" || request.method == "HEAD") return operation;
    if (request.method != "POST") throw Refusal{405, "use GET or POST"};

    const std::string type = to_lower(without_parameters(request.content_type));
    if (type == "application/sparql-update") refuse_update();
    if (type == "application/sparql-query") {
        set_query(operation, request.body);
    } else if (type == without_parameters(form_type)) {
        read_parameters(request.body, operation);
    } else {
        throw Refusal{415, "send application/sparql-query or " + std::string{without_parameters(form_type)}};
    }
    if (!operation.query) throw Refusal{400, "the parameter \"query\" is missing"};
    return operation;
}

std::string_view negotiate(std::string_view accept, bool is_graph) {
    return is_graph ? choose(accept, graph_offers()) : choose(accept, result_offers());
}

std::string format_answer(const Answer& answer, std::string_view media_type, const rdf::Prefixes& prefixes) {
    if (const auto* graph = std::get_if<rdf::Graph>(&answer)) {
        return rdf::to_string(*graph, format_of(media_type, graph_offers()), {.prefixes = prefixes});
    }
    return format_results(answer, format_of(media_type, result_offers()), prefixes);
}

SparqlResponse response(unsigned status, std::string_view media_type, std::string body) {
    constexpr const char* methods = "GET, HEAD, POST, OPTIONS";
    SparqlResponse result{
        status, {{"Access-Control-Allow-Origin", "*"}, {"Vary", "Accept"}}, std::move(body)};
    if (!media_type.empty()) {
        result.headers.emplace_back(
            "Content-Type",
            std::string{media_type} + (media_type.starts_with("text/") ? "; charset=utf-8" : ""));
        result.headers.emplace_back("X-Content-Type-Options", "nosniff");
    }
    if (status == 204 || status == 405) {
        result.headers.insert(result.headers.end(), {{"Allow", methods},
                                                     {"Access-Control-Allow-Methods", methods},
                                                     {"Access-Control-Allow-Headers", "Accept, Content-Type"},
                                                     {"Access-Control-Max-Age", "86400"}});
    }
    return result;
}

}  // namespace lodpress::store
