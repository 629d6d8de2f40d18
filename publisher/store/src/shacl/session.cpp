#include "shacl/session.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::store {
namespace {

using Cause = QueryError::Cause;
using Clock = std::chrono::steady_clock;

constexpr std::string_view run_variable = "?lodpress_run";
constexpr std::size_t block_size = std::size_t{1} << 18U;
constexpr std::size_t largest_answer = std::size_t{256} << 20U;
// Runs are sent in batches that grow while they are quick, so that the time limit falls on a slow query and
// not on a large graph.
constexpr std::size_t smallest_batch = 8;
constexpr std::size_t largest_batch = 4096;
constexpr std::chrono::milliseconds quick{100};

const BoundQuery& as_bound(const shapes::PreparedQuery& query) {
    return dynamic_cast<const BoundQuery&>(query);
}

/// The pattern whose solutions are these rows of terms. `is_keyed` says which columns hold keys.
std::string pattern_for(std::span<const shapes::Binding> columns, const std::vector<bool>& is_keyed,
                        std::string_view rows) {
    std::string names;
    std::string look_ups;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        names += is_keyed[i] ? fmt::format(" ?lodpress_key{}", i) : fmt::format(" ?{}", columns[i].variable);
        if (is_keyed[i])
            look_ups += fmt::format(" LATERAL {{ GRAPH {0} {{ ?lodpress_key{1} {0} ?{2} }} }}", keys_name, i,
                                    columns[i].variable);
    }
    return fmt::format("VALUES ({}{}) {{{}}}{}", run_variable, names, rows, look_ups);
}

std::vector<shapes::Binding> bindings_of(const BoundQuery& query, const shapes::QuerySession::Run& run) {
    std::vector<shapes::Binding> bindings = query.constants();
    if (query.binds_focus()) bindings.push_back({"this", run.focus});
    if (query.binds_value()) bindings.push_back({"value", run.value});
    return bindings;
}

}  // namespace

/// Writes N-Quads. Loading is most of the cost of a simple query, so what no query can match is left out.
class Session::Loader {
public:
    Loader(HeldTerms& terms, const BoundQuery::Needs& needs, const Engine::Sink& sink)
        : terms_{terms}, needs_{needs}, sink_{sink} {}

    void add(const rdf::Graph& graph, std::string_view name) {
        std::vector<bool> is_wanted(graph.term_count(), needs_.is_any_property);
        for (const std::string& property : needs_.properties) {
            if (const auto id = graph.find(rdf::iri(property))) is_wanted[*id] = true;
        }
        std::vector<bool> is_held(graph.term_count());
        for (const rdf::Triple& triple : graph.triples()) {
            if (!is_wanted[triple.predicate]) continue;
            is_held[triple.subject] = is_held[triple.object] = true;
            if (!graph.term(triple.object).datatype.empty())
                terms_.note_typed_value(graph.term(triple.predicate).text);
            write(terms_.spell(graph.term(triple.subject)), terms_.spell(graph.term(triple.predicate)),
                  terms_.spell(graph.term(triple.object)), name);
        }
        if (needs_.is_every_node) add_other_nodes(graph, is_held, name);
        for (rdf::Id id = 0; id < graph.term_count(); ++id) add_key(graph.term(id));
    }

    void add_key(const rdf::Term& term) {
        if (can_be_named(term)) return;
        terms_.add_key(term, block_);
        if (block_.size() >= block_size) flush();
    }

    void flush() {
        if (!block_.empty()) sink_(block_);
        block_.clear();
    }

private:
    /// By a property that no query names.
    void add_other_nodes(const rdf::Graph& graph, std::vector<bool>& is_held, std::string_view name) {
        for (const rdf::Triple& triple : graph.triples()) {
            for (const rdf::Id node : {triple.subject, triple.object}) {
                if (is_held[node]) continue;
                is_held[node] = true;
                write(terms_.spell(graph.term(triple.subject)), keys_name, terms_.spell(graph.term(node)),
                      name);
            }
        }
    }

    void write(std::string_view subject, std::string_view predicate, std::string_view object,
               std::string_view graph) {
        if (++count_ > Engine::most_triples) {
            throw Error{"the queries of the shapes read more than " +
                        counted(Engine::most_triples, "triple") +
                        ", which is all that the engine holds; validate the data in parts"};
        }
        for (const std::string_view part : {subject, predicate, object, graph}) block_.append(part) += ' ';
        block_ += ".\n";
        if (block_.size() >= block_size) flush();
    }

    HeldTerms& terms_;
    const BoundQuery::Needs& needs_;
    const Engine::Sink& sink_;
    std::string block_;
    std::size_t count_ = 0;
};

Session::Session(std::shared_ptr<Engine> engine, std::chrono::seconds time_limit, const rdf::Graph& data,
                 const rdf::Graph& shapes, std::span<const shapes::PreparedQuery* const> queries)
    : engine_{std::move(engine)}, time_limit_{time_limit}, data_{data} {
    BoundQuery::Needs needs;
    for (const shapes::PreparedQuery* query : queries) needs.add(as_bound(*query).needs());
    engine_->replace([&](const Engine::Sink& sink) {
        Loader loader{terms_, needs, sink};
        loader.add(data, "");
        if (needs.is_shapes_graph) loader.add(shapes, shapes_graph_name);
        for (const shapes::PreparedQuery* query : queries) {
            for (const shapes::Binding& constant : as_bound(*query).constants())
                loader.add_key(constant.term);
        }
        loader.flush();
    });
}

void Session::try_out(const BoundQuery& query) {
    const std::vector<shapes::Binding> columns = bindings_of(query, {});
    select(query.text(run_variable, pattern_for(columns, std::vector<bool>(columns.size()), ""), terms_));
    for (const auto& [pattern, flags] : query.regular_expressions()) {
        const Solutions match =
            select(fmt::format(R"(SELECT (REGEX("", {}, {}) AS ?found) {{}})",
                               held_spelling(rdf::literal(pattern)), held_spelling(rdf::literal(flags))));
        if (!match.cell(0, 0)) {
            throw Error{fmt::format("\"{}\"{} is not a regular expression of SPARQL", excerpt(pattern),
                                    flags.empty() ? "" : " with the flags \"" + excerpt(flags) + '"')};
        }
    }
}

void Session::run(const shapes::PreparedQuery& query, std::span<const Run> runs,
                  const OnSolution& on_solution) {
    std::size_t size = smallest_batch;
    for (std::size_t first = 0; first < runs.size();) {
        const std::span<const Run> batch = runs.subspan(first, std::min(size, runs.size() - first));
        const auto start = Clock::now();
        run_together(as_bound(query), batch, first, on_solution);
        size = std::clamp(Clock::now() - start < quick ? 2 * size : size / 2, smallest_batch, largest_batch);
        first += batch.size();
    }
}

void Session::run_together(const BoundQuery& query, std::span<const Run> runs, std::size_t first,
                           const OnSolution& on_solution) {
    std::map<std::vector<bool>, std::string> tables;  // by which columns hold keys
    for (std::size_t i = 0; i < runs.size(); ++i) {
        std::vector<bool> is_keyed;
        std::string row = fmt::format("({}", first + i);
        for (const shapes::Binding& binding : bindings_of(query, runs[i])) {
            const std::string key = terms_.key_of(binding.term);
            is_keyed.push_back(!key.empty());
            row.append(" ").append(key.empty() ? terms_.spell(binding.term) : key);
        }
        tables[is_keyed].append(row) += ')';
    }
    for (const auto& [is_keyed, rows] : tables)
        tell(select(query.text(run_variable, pattern_for(bindings_of(query, {}), is_keyed, rows), terms_)),
             on_solution);
}

void Session::tell(const Solutions& solutions, const OnSolution& on_solution) {
    std::vector<shapes::Binding> solution;
    for (std::size_t row = 0; row < solutions.row_count(); ++row) {
        solution.clear();
        for (std::size_t column = 1; column < solutions.variables.size(); ++column) {
            if (const auto term = solutions.cell(row, column))
                solution.push_back({solutions.variables[column], restored(*term)});
        }
        const std::string_view run = solutions.cell(row, 0).value_or(rdf::Term{}).text;
        on_solution(parse_number<std::size_t>(run).value_or(0), solution);
    }
}

rdf::Term Session::restored(const rdf::Term& term) {
    if (term.kind != rdf::Kind::blank) return terms_.restored(term, data_);
    if (!blank_nodes_) {
        const Solutions keys = select(fmt::format(
            "SELECT ?key ?node {{ GRAPH {0} {{ ?key {0} ?node FILTER isBlank(?node) }} }}", keys_name));
        blank_nodes_.emplace();
        for (std::size_t row = 0; row < keys.row_count(); ++row) {
            const auto text = [&](std::size_t column) {
                return keys.cell(row, column).value_or(rdf::Term{}).text;
            };
            blank_nodes_->emplace(text(1), terms_.keyed(text(0)));
        }
    }
    const auto found = blank_nodes_->find(term.text);
    return found == blank_nodes_->end() ? term : found->second;
}

Solutions Session::select(const std::string& text) {
    try {
        return engine_->select(text, {Limits{time_limit_, largest_answer}});
    } catch (const QueryError& error) {
        if (error.cause() == Cause::time_limit) throw Error{std::string{error.what()} + " (--query-timeout)"};
        if (error.cause() == Cause::size_limit)
            throw Error{"the query or its answer is too large for the engine"};
        throw;
    }
}

}  // namespace lodpress::store
