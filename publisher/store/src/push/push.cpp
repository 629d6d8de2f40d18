#include "lodpress/store/internal/push.hpp"

#include "content.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/internal/formatter.hpp"
#include "push/graph_push.hpp"

namespace lodpress::store {
namespace {

namespace fs = std::filesystem;

/// The name goes into updates, where anything but an IRI would be more than a name.
std::string checked_graph(std::string name) {
    try {
        rdf::make_formatter(rdf::Syntax::nquads, {.graph = name});
    } catch (const Error&) {
        throw Error{"\"" + excerpt(name) + "\" cannot name a graph, as it is not an absolute IRI"};
    }
    return name;
}

void warn_of_addresses(const catalog::Publication& publication, const PushOptions& options) {
    if (http::is_loopback(publication.base)) {
        options.on_warning("every IRI still starts with " + publication.base +
                           ", which is localhost and means nothing to others; publish with --base first");
    }
    const Connection& connection = options.connection;
    const bool has_secret = !connection.user.empty() || !connection.token.empty();
    if (has_secret && !to_lower(connection.endpoint).starts_with("https:") &&
        !http::is_loopback(connection.endpoint)) {
        options.on_warning("the store's address is not https, so others on the network may see the secret");
    }
}

void carry_out(GraphPush& catalog, GraphPush& vocabulary) {
    bool is_swapping = false;
    try {
        catalog.stage();
        vocabulary.stage();
        is_swapping = true;
        catalog.commit();
        vocabulary.commit();
    } catch (const Error& error) {
        catalog.abandon();
        vocabulary.abandon();
        const std::string cause = error.what();
        if (!is_swapping) throw Error{cause + ". The graphs in the store are as they were"};
        throw Error{cause + ". " + catalog.live_state() + ". " + vocabulary.live_state() +
                    "; push again to finish"};
    }
}

}  // namespace

std::vector<GraphChange> push(const fs::path& folder, const PushOptions& options) {
    const Content content{folder};
    const catalog::Publication& publication = content.publication();
    const std::string graph =
        checked_graph(options.graph.empty() ? catalog_graph(publication) : options.graph);
    const std::string terms =
        checked_graph(options.vocabulary_graph.empty() ? vocabulary_graph(graph) : options.vocabulary_graph);
    if (graph == terms) throw Error{"the catalog and the vocabulary need a graph each"};
    Remote remote{options};
    warn_of_addresses(publication, options);

    const fs::path pushed = folder / "pushed";
    const Descriptor lock = options.is_dry_run ? Descriptor{} : lock_for_push(pushed);
    const History catalog_history{pushed, options.connection.endpoint, graph};
    const History vocabulary_history{pushed, options.connection.endpoint, terms};

    options.on_progress("Reading the catalog", 0, 0);
    GraphPush catalog{remote, options, catalog_history, Triples::of_catalog(content), {"catalog", graph}};
    GraphPush vocabulary{remote,
                         options,
                         vocabulary_history,
                         Triples::of_text(content.vocabulary_lines()),
                         {"vocabulary", terms}};
    if (!options.is_dry_run) carry_out(catalog, vocabulary);
    return {catalog.change(), vocabulary.change()};
}

}  // namespace lodpress::store
