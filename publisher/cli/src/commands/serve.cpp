#include <fmt/core.h>

#include "commands.hpp"
#include "console.hpp"
#include "lodpress/server/internal/server.hpp"
#include "reading.hpp"
#include "store_access.hpp"

namespace lodpress::cli {
namespace {

constexpr std::int64_t seconds_in_day = 86'400;

server::ServerOptions server_options(const Arguments& arguments) {
    server::ServerOptions options{.folder = arguments.required("DIR")};
    options.host = arguments.value("host").value_or(options.host);
    options.port = static_cast<std::uint16_t>(arguments.number("port", 0, 65'535).value_or(options.port));
    options.admin_email = arguments.value("admin-email").value_or("");
    options.threads = jobs_for(arguments);
    if (const auto count = arguments.number("connections", 1, 1'000'000))
        options.most_connections = static_cast<unsigned>(*count);
    if (const auto seconds = arguments.number("timeout", 1, seconds_in_day))
        options.timeout = std::chrono::seconds{*seconds};

    options.sparql.endpoint = arguments.value("endpoint").value_or("");
    options.sparql.graph = arguments.value("graph").value_or("");
    options.sparql.engine = engine_options(arguments);
    options.sparql.ca_file = arguments.value("ca-file").value_or("");
    if (const auto seconds = arguments.number("query-timeout", 1, seconds_in_day)) {
        options.sparql.time_limit = std::chrono::seconds{*seconds};
    }
    if (const auto megabytes = arguments.number("query-limit", 1, 4096)) {
        options.sparql.size_limit = static_cast<std::size_t>(*megabytes) << 20U;
    }
    return options;
}

Exit serve(const Arguments& arguments) {
    const server::ServerOptions options = server_options(arguments);
    server::Server server{options};
    console::say(fmt::format("Serving {} at {}", options.folder.string(), server.url()));
    console::say(fmt::format("OAI-PMH is at {}oai{}", server.url(),
                             options.admin_email.empty()
                                 ? "; --admin-email should be set, so that harvesters know whom to write to."
                                 : ""));
    console::say(fmt::format("SPARQL is at {}sparql (Ctrl-C stops the server).", server.url()));
    server.run();
    return Exit::done;
}

}  // namespace

Command serve_command() {
    return {
        .name = "serve",
        .summary = "Serve a publication, with content negotiation, SPARQL and OAI-PMH",
        .details =
            "Every IRI redirects to the document that Accept asks for: HTML, Turtle, JSON-LD, RDF/XML or "
            "N-Triples. Redirects go by path, so a publication for any host can be previewed here. Only "
            "DIR/site "
            "is served, and publishing again needs no restart.",
        .operands = {{"DIR", "The folder that publish wrote"}},
        .options = {{"host", "H",
                     "The address to listen on (127.0.0.1); 0.0.0.0 opens the site to the network"},
                    {"port", "N", "The port (8080); 0 takes any free one"},
                    {"jobs", "N", "Threads that answer requests (all cores)"},
                    {"connections", "N", "The most clients at once (4096); further ones wait"},
                    {"timeout", "SECONDS", "How long a client may take to send a request or to read on (30)"},
                    engine_option(),
                    {"endpoint", "URL", "Hand SPARQL queries to this store instead"},
                    {"graph", "IRI",
                     "The catalog's graph in that store (where push put it); none for its default graph"},
                    ca_file_option(),
                    {"admin-email", "ADDRESS", "Whom OAI-PMH harvesters should write to"},
                    {"query-timeout", "SECONDS", "Stop a query after this long (30)"},
                    {"query-limit", "MB", "Stop a query whose answer grows past this size (64)"}},
        .example = "lodpress serve catalog --port 8000",
        .run = serve,
    };
}

}  // namespace lodpress::cli
