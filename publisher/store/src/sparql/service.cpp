#include <fmt/core.h>

#include <array>

#include "content.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/rdf/reader.hpp"
#include "lodpress/store/internal/accept.hpp"
#include "lodpress/store/internal/sparql_service.hpp"
#include "sparql/endpoint.hpp"
#include "sparql/engine_pool.hpp"
#include "sparql/protocol.hpp"

namespace lodpress::store {
namespace {

constexpr std::string_view service_description = R"(
    @prefix sd: <http://www.w3.org/ns/sparql-service-description#> .
    @prefix formats: <http://www.w3.org/ns/formats/> .
    <sparql> a sd:Service ;
        sd:endpoint <sparql> ;
        sd:supportedLanguage sd:SPARQL11Query ;
        sd:resultFormat formats:SPARQL_Results_JSON, formats:SPARQL_Results_XML, formats:SPARQL_Results_CSV,
            formats:SPARQL_Results_TSV, formats:Turtle, formats:N-Triples, formats:JSON-LD, formats:RDF_XML .
)";
constexpr std::string_view embedded_dataset = R"(
    <sparql> sd:feature sd:UnionDefaultGraph ;
        sd:defaultDataset [ a sd:Dataset ;
            sd:defaultGraph [ a sd:Graph ] ;
            sd:namedGraph [ a sd:NamedGraph ; sd:name <{}> ], [ a sd:NamedGraph ; sd:name <{}> ] ] .
)";

unsigned status_for(QueryError::Cause cause) {
    switch (cause) {
        case QueryError::Cause::query:
        case QueryError::Cause::size_limit: return 400;
        case QueryError::Cause::store: return 502;
        case QueryError::Cause::time_limit:
        case QueryError::Cause::unavailable: break;
    }
    return 503;
}

SparqlResponse failure(unsigned status, std::string_view message) {
    return response(status, "text/plain", std::string{message} + '\n');
}

}  // namespace

struct SparqlService::State {
    std::filesystem::path folder;
    std::string endpoint;
    std::string ca_file;
    Limits limits;
    std::atomic<bool> is_stopped = false;
    EnginePool engines{is_stopped};
    std::mutex mutex{};
    std::shared_ptr<const Content> content{};

    std::shared_ptr<const Content> current_content() {
        const std::scoped_lock lock{mutex};
        if (!content || !content->is_current()) content = std::make_shared<const Content>(folder);
        return content;
    }

    [[nodiscard]] SparqlResponse describe(const catalog::Publication& publication,
                                          std::string_view accept) const {
        if (best_offer(accept, std::array<std::string_view, 2>{"text/turtle", "text/html"}) == 1) {
            SparqlResponse redirect = failure(303, "See query.html");
            redirect.headers.emplace_back("Location", "query.html");
            return redirect;
        }
        const std::string graph = catalog_graph(publication);
        std::string turtle{service_description};
        if (endpoint.empty()) turtle += fmt::format(embedded_dataset, graph, vocabulary_graph(graph));
        const std::string_view type = negotiate(accept, true);
        return response(
            200, type,
            format_answer(rdf::parse(turtle, rdf::Syntax::turtle, publication.base), type,
                          {{"sd", std::string{"sd:"_iri}}, {"formats", std::string{"formats:"_iri}}}));
    }

    [[nodiscard]] StoreAnswer forward(const QueryText& query, const Dataset& dataset) const {
        query.refuse_doubtful();
        StoreClient client{{.endpoint = endpoint, .ca_file = ca_file, .timeout = limits.time, .retries = 0},
                           limits.answer_size,
                           &is_stopped};
        return ask_store(client, query, dataset, limits);
    }

    SparqlResponse answer(const SparqlRequest& request) {
        if (request.method == "OPTIONS") return response(204, {}, {});
        const Operation operation = operation_of(request);
        const catalog::Publication publication = catalog::open_publication(folder);
        if (!operation.query) return describe(publication, request.accept);

        QueryText query{*operation.query, "query"};
        query.refuse_service();
        query.declare(publication.prefixes);
        if (endpoint.empty()) query.check_prefixes(publication.prefixes);
        const std::string_view type = negotiate(request.accept, query.gives_graph());
        const StoreAnswer result =
            endpoint.empty() ? StoreAnswer{engines.run(*current_content(), query, operation.dataset, limits)}
                             : forward(query, operation.dataset);
        SparqlResponse success = response(200, type, {});
        try {
            success.body = format_answer(result.answer, type, publication.prefixes);
        } catch (const Error& error) {
            throw Refusal{406, error.what()};
        }
        if (!result.truncation.empty())
            success.headers.emplace_back("X-Incomplete-Answer", result.truncation);
        return success;
    }
};

SparqlService::SparqlService(const std::filesystem::path& folder, const ServiceOptions& options)
    : state_{new State{folder, options.endpoint, options.ca_file, {options.time_limit, options.size_limit}}} {
    if (!options.endpoint.empty()) check_address(options.endpoint);
}

SparqlService::~SparqlService() = default;

SparqlResponse SparqlService::answer(const SparqlRequest& request) const {
    try {
        return state_->answer(request);
    } catch (const Refusal& refusal) {
        return failure(refusal.status, refusal.what());
    } catch (const QueryError& error) {
        return failure(status_for(error.cause()), error.what());
    } catch (const std::exception&) {
        // The message could name files of the server.
        return failure(500,
                       "the query could not be answered; \"lodpress query\" on the server would say why");
    }
}

void SparqlService::stop() {
    state_->is_stopped = true;
}

}  // namespace lodpress::store
