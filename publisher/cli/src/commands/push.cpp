#include "lodpress/store/internal/push.hpp"

#include <fmt/core.h>

#include "commands.hpp"
#include "console.hpp"
#include "lodpress/base/internal/text.hpp"
#include "store_access.hpp"

namespace lodpress::cli {
namespace {

std::string told(const store::GraphChange& change, bool is_dry_run) {
    using Kind = store::GraphChange::Kind;
    const std::string size = counted(change.triples, "triple");
    if (change.kind == Kind::none)
        return fmt::format("The {} in <{}> is up to date: {}.", change.content, change.graph, size);
    if (change.kind == Kind::whole) {
        return fmt::format("{} the {} into <{}>: {}.", is_dry_run ? "Would load" : "Loaded", change.content,
                           change.graph, size);
    }
    return fmt::format("{} the {} in <{}>: {} added and {} removed, making {}.",
                       is_dry_run ? "Would update" : "Updated", change.content, change.graph,
                       counted(change.added, "triple"), counted(change.removed, "triple"), size);
}

Exit push(const Arguments& arguments) {
    constexpr std::int64_t largest_chunk = 1'000'000;
    const store::PushOptions options{.connection = connection_to(arguments.required("to"), arguments),
                                     .graph = arguments.value("graph").value_or(""),
                                     .vocabulary_graph = arguments.value("vocabulary-graph").value_or(""),
                                     .update_url = arguments.value("update-url").value_or(""),
                                     .graph_store_url = arguments.value("graph-store-url").value_or(""),
                                     .chunk_triples = static_cast<std::size_t>(
                                         arguments.number("chunk-size", 1, largest_chunk).value_or(0)),
                                     .is_full = arguments.flag("full"),
                                     .is_dry_run = arguments.flag("dry-run"),
                                     .on_warning = console::warn,
                                     .on_progress = console::progress};
    for (const store::GraphChange& change : store::push(arguments.required("DIR"), options))
        console::say(told(change, options.is_dry_run));
    console::say(
        options.is_dry_run
            ? "Nothing was changed."
            : fmt::format(
                  "Next: lodpress query {} 'SELECT * {{ GRAPH ?g {{ ?s dcterms:title ?title }} }} LIMIT 10'",
                  options.connection.endpoint.substr(0, options.connection.endpoint.find('?'))));
    return Exit::done;
}

}  // namespace

Command push_command() {
    return {.name = "push",
            .summary = "Load a publication into a triplestore",
            .details =
                "Loads the catalog into one named graph and the vocabulary into another, replacing what "
                "those two held and "
                "touching no others. Triples go to a staging graph, are counted, and are then swapped in, so "
                "a failure leaves the "
                "old graph whole. A later push sends only the difference.\n\n"
                "The secret comes from LODPRESS_PASSWORD, with --user, or from LODPRESS_TOKEN.",
            .operands = {{"DIR", "A folder that publish made"}},
            .options = with_connection_options(
                {{"to", "URL", "The store's SPARQL endpoint"},
                 {"graph", "IRI", "The graph for the catalog; by default the dataset's IRI"},
                 {"vocabulary-graph", "IRI",
                  "The graph for the vocabulary; by default the catalog's, and /vocabulary"},
                 {"dry-run", "", "Say what would be sent, and change nothing"},
                 {"full", "", "Send everything, even if the store holds most of it"},
                 {"update-url", "URL", "Where the store takes SPARQL Update, if that is not found"},
                 {"graph-store-url", "URL",
                  "Where it speaks the Graph Store Protocol; none to use only SPARQL Update"},
                 {"chunk-size", "N", "Triples in one request; 20,000 by default, or 500 as SPARQL Update"}}),
            .example = "lodpress push out --to http://localhost:8890/sparql --user dba",
            .run = push};
}

}  // namespace lodpress::cli
