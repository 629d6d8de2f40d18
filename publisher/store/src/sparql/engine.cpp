#include "sparql/engine.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "content.hpp"
#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/reader.hpp"

namespace lodpress::store {

std::span<const EmbeddedFile> script_files();

namespace {

using Cause = QueryError::Cause;

const std::atomic<bool> never_stopped = false;

[[noreturn]] void fail_to_load(const std::string& why) {
    throw QueryError{Cause::unavailable, why + ". Try --engine disk"};
}

std::vector<std::string> command() {
    return {"node",
            "--input-type=module",
            "--eval",
            std::string{embedded_content(script_files(), "engine.js")},
            npm_package("oxigraph").value_or("").string(),
            std::string{embedded_content(script_files(), "query-arithmetic.js")}};
}

std::string json_list(const std::vector<std::string>& texts) {
    std::string list = "[";
    for (const std::string& text : texts) append_json_string(list.append(list.size() > 1 ? "," : ""), text);
    return list + ']';
}

std::string request_for(const QueryText& query, const Dataset& dataset, std::string_view base) {
    std::string request = R"({"query":)";
    append_json_string(request, query.text());
    append_json_string(request.append(R"(,"base":)"), base);
    return request +
           fmt::format(R"(,"format":"{}","hasDataset":{},"defaultGraphs":{},"namedGraphs":{}}})",
                       query.gives_graph() ? rdf::media_type(rdf::Syntax::ntriples) : json_results_type,
                       query.has_dataset(), json_list(dataset.default_graphs),
                       json_list(dataset.named_graphs));
}

struct Expectation {
    std::size_t overshoot = 0;
    std::string remark;
};

/// Oxigraph lists all that could have come next, with any remark among them. It tries a keyword by taking
/// that many characters, so where only keywords failed it reports a place that much too far.
Expectation expectation(std::string_view list) {
    std::optional<std::size_t> shortest;
    for (std::size_t end = 0; !list.empty(); list.remove_prefix(std::min(end + 2, list.size()))) {
        end = std::min(list.find(", "), list.size());
        const std::string_view item = list.substr(0, end);
        if (item.empty() || item == "[_]") continue;
        const bool is_word = is_letter(item[0]) && item != "EOF";
        if (is_word && contains(item, " ")) return {0, ": " + std::string{item}};
        shortest = std::min(shortest.value_or(item.size()), is_word ? item.size() : 0);
    }
    return {shortest.value_or(0), {}};
}

/// A syntax error is `error at 2:10: expected one of …`.
std::string explain(std::string_view message, const QueryText& query) {
    const auto take = [&](std::string_view start) {
        const bool is_there = message.starts_with(start);
        if (is_there) message.remove_prefix(start.size());
        return is_there;
    };
    const auto take_number = [&] {
        const std::string_view digits = message.substr(0, message.find(':'));
        take(digits);
        take(":");
        return parse_number<std::uint64_t>(digits).value_or(1);
    };
    if (!take("error at ")) return "the query failed: " + excerpt(message, 500);
    const std::uint64_t line = take_number();
    const std::uint64_t column = take_number();
    take(" expected ");
    take("one of ");
    const auto [overshoot, remark] = expectation(message);
    return query.syntax_error(line, column, overshoot) + remark;
}

}  // namespace

std::string Engine::what_is_missing() {
    if (!find_program("node")) return "the engine in memory needs Node.js: install the package nodejs";
    return npm_package("oxigraph")
               ? ""
               : "the engine in memory needs the npm package oxigraph, which is not installed";
}

Engine::Engine(const Content& content, const std::atomic<bool>& is_stopped)
    : base_{content.publication().base}, is_stopped_{is_stopped}, child_{command()} {
    load(content);
    const auto wait = [&](std::size_t /*size*/) { check_stopped(); };
    const auto status = child_.receive(wait);
    const auto message = child_.receive(wait);
    if (!status || !message)
        fail_to_load(
            "the engine in memory ended while loading; it needs Node.js 18 or later, and about 500 bytes of "
            "memory a triple");
    if (status != "ok")
        fail_to_load("the engine in memory could not load the catalog: " + excerpt(*message, 300));
}

Engine::Engine() : is_stopped_{never_stopped}, child_{command()}, is_starting_{true} {
    child_.send({});
}

void Engine::replace(const std::function<void(const Sink&)>& write) {
    const auto await_loading = [&] {
        const auto status = child_.receive([](std::size_t /*size*/) {});
        const auto message = child_.receive([](std::size_t /*size*/) {});
        if (!status || !message) {
            throw QueryError{Cause::unavailable,
                             "the engine in memory ended; it needs Node.js 18 or later, and about 500 bytes "
                             "of memory a triple"};
        }
        if (status != "ok")
            throw QueryError{Cause::unavailable,
                             "the engine in memory could not load the data: " + excerpt(*message, 300)};
    };
    is_usable_ = false;
    if (std::exchange(is_starting_, false)) await_loading();
    child_.send(R"({"replace":true})");
    write([&](std::string_view block) { child_.send(block); });
    child_.send({});
    await_loading();
    is_usable_ = true;
}

Solutions Engine::select(std::string_view query, const Patience& patience) {
    std::string request = R"({"query":)";
    append_json_string(request, query);
    request += fmt::format(R"(,"format":"{}","hasDataset":true,"defaultGraphs":[],"namedGraphs":[]}})",
                           json_results_type);
    const auto [is_answered, result] = exchange(request, patience);
    if (!is_answered) throw QueryError{Cause::query, "the engine refuses it: " + excerpt(result, 300)};
    return std::get<Solutions>(parse_results(result));
}

// Where sending fails, receiving tells why.
void Engine::load(const Content& content) {
    const std::string graph = catalog_graph(content.publication());
    child_.send(graph);
    content.write_catalog([&](std::string_view block) {
        check_stopped();
        child_.send(block);
    });
    child_.send({});
    if (const std::string vocabulary = content.vocabulary_lines(); !vocabulary.empty()) {
        child_.send(vocabulary_graph(graph));
        child_.send(vocabulary);
        child_.send({});
    }
    child_.send({});
}

void Engine::check_stopped() const {
    if (is_stopped_) throw QueryError{Cause::unavailable, "the server is shutting down"};
}

Answer Engine::run(const QueryText& query, const Dataset& dataset, const Patience& patience) {
    const auto [is_answered, result] = exchange(request_for(query, dataset, base_), patience);
    if (!is_answered) throw QueryError{Cause::query, explain(result, query)};
    if (query.gives_graph()) return rdf::parse(result, rdf::Syntax::ntriples);
    return parse_results(result);
}

std::pair<bool, std::string> Engine::exchange(const std::string& request, const Patience& patience) {
    // The engine builds its whole answer before it gives any, so its memory is what shows one growing.
    constexpr std::size_t working_memory = std::size_t{256} << 20U;
    const std::size_t memory_before = child_.resident_bytes();
    const auto wait = [&](std::size_t size) {
        patience.check();
        const std::size_t most = patience.most_bytes();
        if (patience.limits &&
            (size > most || child_.resident_bytes() > memory_before + working_memory + 4 * most))
            patience.fail_for_size();
    };
    patience.check();
    is_usable_ = false;
    child_.send(request);
    const auto status = child_.receive([&](std::size_t /*size*/) { wait(0); });
    auto result = child_.receive([&](std::size_t size) { wait(status == "ok" ? size : 0); });
    if (!status || !result || status == "crash") {
        throw QueryError{Cause::size_limit,
                         "the query is too large or too deeply nested for the engine in memory"};
    }
    is_usable_ = true;
    return {status == "ok", std::move(*result)};
}

}  // namespace lodpress::store
