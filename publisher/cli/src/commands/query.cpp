#include "lodpress/store/internal/query.hpp"

#include "commands.hpp"
#include "console.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/namespaces.hpp"
#include "rdf_input.hpp"
#include "store_access.hpp"

namespace lodpress::cli {
namespace {

store::QueryOptions query_options(const Arguments& arguments) {
    const auto text = arguments.value("QUERY");
    const auto file = arguments.value("file");
    if (text.has_value() == file.has_value()) throw Error{"give either a query or -f FILE"};
    store::QueryOptions options{.format = to_lower(arguments.value("to").value_or("")),
                                .on_warning = console::warn,
                                .engine = engine_options(arguments)};
    options.engine.on_progress = console::progress;
    if (file) {
        const auto input = open_input(*file);
        options.text = input->read_all();
        options.name = input->name();
    } else if (text->ends_with(".rq") && !contains(*text, " ")) {
        throw Error{"to run the query in a file, write -f " + *text};
    } else {
        options.text = *text;
    }
    const std::string extension =
        std::filesystem::path{arguments.value("output").value_or("")}.extension().string();
    if (options.format.empty() &&
        (extension == ".csv" || extension == ".tsv" || rdf::syntax_of("a" + extension))) {
        options.format = extension.substr(1);
    }
    return options;
}

/// Without `--base`, the prefixes that depend on it are left for the store to tell.
rdf::Prefixes endpoint_prefixes(const Arguments& arguments) {
    if (const auto base = arguments.value("base")) return vocab::Namespaces{*base}.prefixes();
    return common_prefixes();
}

Exit query(const Arguments& arguments) {
    const store::QueryOptions options = query_options(arguments);
    const std::string source = arguments.required("SOURCE");
    Output output{arguments.value("output").value_or("")};
    const store::QueryOutput answer =
        contains(source, "://")
            ? store::query_endpoint(connection_to(source, arguments), endpoint_prefixes(arguments), options)
            : store::query_publication(source, options);
    console::clear_progress();
    output.write(answer.text);
    output.commit();
    if (!answer.summary.empty()) console::say(answer.summary + ".");
    return Exit::done;
}

}  // namespace

Command query_command() {
    return {.name = "query",
            .summary = "Run SPARQL on a publication or an endpoint",
            .details =
                "Runs a SELECT, ASK, CONSTRUCT or DESCRIBE. A publication's catalog and vocabulary are "
                "queried with no store to "
                "set up: a small one in memory, and a large one from a store under SOURCE/.lodpress that the "
                "first query builds. The publication's prefixes need no declaring.",
            .operands = {{"SOURCE", "A folder that publish made, or the URL of a SPARQL endpoint"},
                         {.name = "QUERY", .help = "The query, unless -f gives it", .is_required = false}},
            .options = with_connection_options(
                {{.name = "file",
                  .value = "FILE",
                  .help = "Read the query from a file, or - for standard input",
                  .path = PathPart::whole,
                  .letter = 'f'},
                 {"to", "FORMAT",
                  "table, csv, tsv, json or xml; for a graph also turtle, jsonld, ntriples or rdfxml"},
                 {.name = "output",
                  .value = "FILE",
                  .help = "Write here instead of to standard output",
                  .path = PathPart::whole,
                  .letter = 'o'},
                 engine_option(),
                 {"base", "IRI", "The base of the publication in the endpoint, for prefixes such as ntl:"}}),
            .example = "lodpress query out 'SELECT ?title { ?record dcterms:title ?title } LIMIT 10'",
            .run = query};
}

}  // namespace lodpress::cli
