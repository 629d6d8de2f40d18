#include "push/remote.hpp"

#include <fmt/core.h>

#include <utility>

#include "lodpress/base/internal/text.hpp"
#include "push/conventions.hpp"
#include "sparql/endpoint.hpp"

namespace lodpress::store {
namespace {

// Virtuoso stalls on one very large request, and cannot compile a long INSERT DATA.
constexpr std::size_t graph_store_chunk = 20'000;
constexpr std::size_t update_chunk = 500;
constexpr std::size_t most_chunk_bytes = std::size_t{4} << 20U;

constexpr std::string_view marker = "lodpress is trying this address";

/// SPARQL cannot turn hexadecimal into a number, so a triple counts for the decimal digits of its hash.
constexpr std::string_view measure_query = R"(
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
SELECT (COUNT(*) AS ?count) (SUM(?number) AS ?checksum) WHERE {{
  GRAPH <{}> {{ ?s ?p ?o }}
  BIND (xsd:decimal(CONCAT("0", SUBSTR(REPLACE(MD5(CONCAT(STR(?s), " ", STR(?p), " ", STR(?o),
      IF(isLiteral(?o), CONCAT("@", LANG(?o), COALESCE(STR(DATATYPE(?o)), "")), ""))), "[a-f]", ""), 1, 9))) AS ?number)
}})";

std::string update_form(std::string_view text) {
    std::string form;
    http::append_parameter(form, "update", text);
    return form;
}

/// Some stores decode `\u` escapes before they look for strings, even after an escaped backslash.
std::string insert_data(std::string_view graph, std::string_view lines) {
    std::string text = fmt::format("INSERT DATA {{ GRAPH <{}> {{\n", graph);
    for (std::size_t at = 0; (at = lines.find(R"(\\)")) != std::string_view::npos;) {
        text += lines.substr(0, at + 2);
        lines.remove_prefix(at + 2);
        if (!lines.starts_with('u') && !lines.starts_with('U')) continue;
        text += lines.starts_with('u') ? "\\u0075" : "\\u0055";
        lines.remove_prefix(1);
    }
    return text.append(lines).append("} }");
}

/// A refusal of our credentials says more than any other failure, and a missing page less.
int relevance(const http::Reply& reply) {
    if (reply.is_denied()) return 3;
    return reply.status == 404 || reply.status == 405 ? 1 : 2;
}

}  // namespace

Remote::Remote(const PushOptions& options) : options_{options}, client_{options.connection} {
    if (!options.update_url.empty()) check_address(options.update_url);
    if (!options.graph_store_url.empty() && options.graph_store_url != "none")
        check_address(options.graph_store_url);
}

std::vector<std::optional<std::uint64_t>> Remote::select_numbers(const std::string& query) {
    const Answer answer = ask_store(client_, QueryText{query, "count"}).answer;
    const auto* rows = std::get_if<Solutions>(&answer);
    std::vector<std::optional<std::uint64_t>> numbers(2);
    if (rows != nullptr && rows->row_count() == 0) numbers[0] = 0;
    for (std::size_t i = 0;
         rows != nullptr && rows->row_count() == 1 && i < std::min(numbers.size(), rows->variables.size());
         ++i) {
        std::string_view text = rows->cell(0, i).value_or(rdf::Term{}).text;
        if (text.ends_with(".0")) text.remove_suffix(2);
        numbers[i] = parse_number<std::uint64_t>(text);
    }
    if (!numbers[0]) throw Error{options_.connection.endpoint + " did not answer a COUNT with a number"};
    return numbers;
}

std::uint64_t Remote::count(std::string_view graph) {
    return select_numbers(
               fmt::format("SELECT (COUNT(*) AS ?count) WHERE {{ GRAPH <{}> {{ ?s ?p ?o }} }}", graph))[0]
        .value_or(0);
}

Measure Remote::measure(std::string_view graph) {
    const std::uint64_t size = count(graph);
    if (size == 0) return {0, 0};
    try {
        const auto numbers = select_numbers(fmt::format(measure_query, graph));
        // A store that runs out of time may answer for a part.
        if (numbers[0] == size && numbers[1] != 0) return {size, numbers[1]};
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): the count is enough for a push of everything
    }
    return {size, std::nullopt};
}

bool Remote::has_letters(std::string_view graph, const std::optional<TextSample>& sample) {
    if (!sample) return true;
    const std::string query =
        fmt::format("SELECT ?o WHERE {{ GRAPH <{}> {{ {} ?o }} }}", graph, sample->subject_and_predicate);
    const StoreAnswer result = ask_store(client_, QueryText{query, "sample"});
    const auto* rows = std::get_if<Solutions>(&result.answer);
    if (rows == nullptr || rows->variables.empty() || !result.truncation.empty()) return true;
    for (std::size_t row = 0; row < rows->row_count(); ++row) {
        if (contains(rows->cell(row, 0).value_or(rdf::Term{}).text, sample->letters)) return true;
    }
    return false;
}

void Remote::find_addresses(std::string_view scratch_graph) {
    if (!update_url_.empty()) return;
    const std::string& endpoint = options_.connection.endpoint;
    const http::Reply greeting = client_.send({endpoint, form_type, "query=ASK%7B%7D", json_results_type});
    if (greeting.status == 0) throw Error{client_.explain({endpoint}, greeting)};
    const Candidates candidates = candidates_for(endpoint, greeting.header("Server"));
    find_update_url(options_.update_url.empty() ? candidates.update_urls : std::vector{options_.update_url},
                    scratch_graph);

    graph_store_url_ = options_.graph_store_url == "none" ? "" : options_.graph_store_url;
    if (!options_.graph_store_url.empty()) return;
    // Only a GET is safe to try: Blazegraph would put the triples of a POST into its default graph.
    for (const std::string& url : candidates.graph_store_urls) {
        const http::Reply reply = client_.send(
            {.url = http::with_parameter(url, "graph", scratch_graph), .accept = "text/turtle, */*;q=0.1"});
        if (!reply.is_success() || !contains(reply.body, marker)) continue;
        graph_store_url_ = url;
        break;
    }
}

void Remote::find_update_url(const std::vector<std::string>& candidates, std::string_view scratch_graph) {
    const std::string form = update_form(
        insert_data(scratch_graph, fmt::format("<{0}> <{0}> \"{1}\" .\n", scratch_graph, marker)));
    std::string complaint;
    int complaint_relevance = 0;
    for (const std::string& url : candidates) {
        const http::Request request{url, form_type, form};
        const http::Reply reply = client_.send(request);
        if (reply.status == 0) throw Error{client_.explain(request, reply)};
        if (reply.is_success() && count(scratch_graph) != 0) {
            update_url_ = url;
            return;
        }
        if (relevance(reply) <= complaint_relevance) continue;
        complaint_relevance = relevance(reply);
        complaint = reply.is_success() ? url + " accepted an update, but the store does not show its triple"
                                       : client_.explain(request, reply);
    }
    throw Error{complaint +
                (complaint_relevance == 1 ? "; give the store's address for updates with --update-url" : "")};
}

void Remote::send(const http::Request& request) {
    const http::Reply reply = client_.send(request);
    if (reply.is_success()) return;
    throw Error{client_.explain(request, reply) +
                (reply.status == 413 ? "; try a smaller --chunk-size" : "")};
}

void Remote::update(std::string_view text, Repeat repeat) {
    send({.url = update_url_,
          .content_type = form_type,
          .body = update_form(text),
          .is_repeatable = repeat == Repeat::freely});
}

void Remote::drop(std::string_view graph, Repeat repeat) {
    update(fmt::format("DROP SILENT GRAPH <{}>", graph), repeat);
}

// With MOVE, Virtuoso's readers see a part of the graph while it empties the source. A repeat that ran late
// would find the source gone.
void Remote::copy(std::string_view from, std::string_view to) {
    try {
        update(fmt::format("COPY GRAPH <{}> TO GRAPH <{}>", from, to), Repeat::never);
    } catch (const Error& error) {
        // Jena 4.5 says this of every COPY, while it parses it, so nothing has run.
        if (!contains(error.what(), "Invalid source target for operation")) throw;
        update(fmt::format("DROP SILENT GRAPH <{1}> ; INSERT {{ GRAPH <{1}> {{ ?s ?p ?o }} }} WHERE {{ GRAPH "
                           "<{0}> {{ ?s ?p ?o }} }}",
                           from, to),
               Repeat::never);
    }
}

void Remote::send_chunk(std::string_view graph, std::string_view lines) {
    if (graph_store_url_.empty()) {
        update(insert_data(graph, lines));
    } else {
        // N-Triples is Turtle, and more stores know that by its media type.
        send({http::with_parameter(graph_store_url_, "graph", graph), "text/turtle", lines});
    }
}

void Remote::load(std::string_view graph, const Triples& triples,
                  const std::function<void(std::uint64_t)>& on_chunk) {
    const std::size_t usual_size = graph_store_url_.empty() ? update_chunk : graph_store_chunk;
    const std::size_t chunk_size = options_.chunk_triples != 0 ? options_.chunk_triples : usual_size;
    std::string chunk;
    std::uint64_t sent = 0;
    std::size_t waiting = 0;
    const auto flush = [&] {
        send_chunk(graph, chunk);
        chunk.clear();
        on_chunk(sent += std::exchange(waiting, 0));
    };
    triples.for_each([&](std::string_view line) {
        chunk.append(line).append("\n");
        ++waiting;
        // A blank node's label means nothing beyond one request.
        if (!triples.has_blank_nodes() && (waiting == chunk_size || chunk.size() >= most_chunk_bytes))
            flush();
    });
    if (waiting != 0) flush();
}

}  // namespace lodpress::store
