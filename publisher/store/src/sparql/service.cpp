#include <fmt/core.h>

#include <array>
#include <set>

#include "content.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/rdf/reader.hpp"
#include "lodpress/store/internal/accept.hpp"
#include "lodpress/store/internal/sparql_service.hpp"
#include "push/history.hpp"
#include "sparql/endpoint.hpp"
#include "sparql/engines.hpp"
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
    State(const std::filesystem::path& publication, const ServiceOptions& options)
        : folder{publication},
          endpoint{options.endpoint},
          graph_in_store{options.graph},
          ca_file{options.ca_file},
          limits{options.time_limit, options.size_limit},
          on_notice{options.engine.on_notice},
          engines{publication, options.engine} {}

    std::filesystem::path folder;
    std::string endpoint;
    std::string graph_in_store;
    std::string ca_file;
    Limits limits;
    std::function<void(std::string_view)> on_notice;
    Engines engines;
    std::mutex mutex;
    std::multiset<std::atomic<bool>*> running;  // the flag that ends each
    bool is_stopped = false;

    void enter(std::atomic<bool>& is_abandoned) {
        const std::scoped_lock lock{mutex};
        running.insert(&is_abandoned);
        if (is_stopped) is_abandoned = true;
    }

    void leave(std::atomic<bool>& is_abandoned) {
        const std::scoped_lock lock{mutex};
        running.erase(running.find(&is_abandoned));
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

    /// In some stores the default graph is empty, and in others it has everything else that they hold.
    [[nodiscard]] Dataset dataset_in_store(const catalog::Publication& publication) const {
        if (graph_in_store == "none") return {};
        std::vector<std::string> graphs;
        if (graph_in_store.empty()) graphs = History::last_graphs(folder / "pushed", endpoint);
        if (graphs.empty()) {
            const std::string graph = graph_in_store.empty() ? catalog_graph(publication) : graph_in_store;
            graphs = {graph, vocabulary_graph(graph)};
        }
        return {graphs, graphs};
    }

    [[nodiscard]] StoreAnswer forward(const catalog::Publication& publication, const QueryText& query,
                                      const Dataset& requested, const Patience& patience) const {
        query.refuse_doubtful();
        patience.check();
        StoreClient client{
            {.endpoint = endpoint, .ca_file = ca_file, .timeout = patience.time_left(), .retries = 0},
            limits.answer_size,
            patience.is_abandoned};
        const bool is_named = !requested.is_empty() || query.has_dataset();
        return ask_store(client, query, is_named ? requested : dataset_in_store(publication), patience);
    }

    SparqlResponse answer(const SparqlRequest& request) {
        if (request.method == "OPTIONS") return response(204, {}, {});
        const Operation operation = operation_of(request);
        const catalog::Publication publication = catalog::open_publication(folder);
        if (!operation.query) return describe(publication, request.accept);

        QueryText query{*operation.query, "query"};
        query.refuse_service();
        query.declare(publication.prefixes);
        if (endpoint.empty()) {
            query.check_prefixes(publication.prefixes);
        } else {
            query.declare_base(publication.base);
        }
        const std::string_view type = negotiate(request.accept, query.gives_graph());
        const Patience patience{limits, request.received, request.is_abandoned.get()};
        const StoreAnswer result = endpoint.empty()
                                       ? StoreAnswer{engines.run(query, operation.dataset, patience)}
                                       : forward(publication, query, operation.dataset, patience);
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
    : state_{std::make_unique<State>(folder, options)} {
    if (!options.endpoint.empty()) check_address(options.endpoint);
}

SparqlService::~SparqlService() = default;

void SparqlService::prepare() const {
    try {
        if (state_->endpoint.empty()) state_->engines.prepare();
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the site can be served all the same
    }
}

SparqlResponse SparqlService::answer(const SparqlRequest& request) const {
    SparqlResponse result;
    state_->enter(*request.is_abandoned);
    try {
        result = state_->answer(request);
    } catch (const Refusal& refusal) {
        result = failure(refusal.status, refusal.what());
    } catch (const QueryError& error) {
        result = failure(status_for(error.cause()), error.what());
    } catch (const std::exception& error) {
        // The message could name files of the server.
        state_->on_notice("A query failed: " + std::string{error.what()});
        result = failure(500, "the query could not be answered; the server's own output says why");
    }
    state_->leave(*request.is_abandoned);
    return result;
}

void SparqlService::stop() {
    state_->engines.stop();
    const std::scoped_lock lock{state_->mutex};
    state_->is_stopped = true;
    for (std::atomic<bool>* is_abandoned : state_->running) *is_abandoned = true;
}

}  // namespace lodpress::store
