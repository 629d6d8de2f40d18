#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/shapes/validator.hpp"

// What SHACL-SPARQL needs of a query engine. Failures throw an Error, to which the validator adds the shape.
namespace lodpress::shapes {

struct Binding {
    std::string_view variable;  ///< without its `?`
    rdf::Term term;
};

/// A query as the shapes give it. Its views last as long as the validator.
struct Query {
    enum class Role : std::uint8_t {
        target,  ///< a SELECT that finds ?this
        select,  ///< a SELECT with $this pre-bound
        ask      ///< an ASK with $this and $value pre-bound
    };

    Role role = Role::select;
    std::string_view text;
    rdf::Prefixes prefixes;          ///< from sh:prefixes
    rdf::Prefixes spare_prefixes;    ///< to fall back on
    std::string path;                ///< what $PATH stands for; empty in a node shape
    std::vector<Binding> constants;  ///< pre-bound in every run. The engine adds $shapesGraph
};

/// An engine's own form of a query.
class PreparedQuery {
public:
    PreparedQuery() = default;
    PreparedQuery(const PreparedQuery&) = delete;
    PreparedQuery& operator=(const PreparedQuery&) = delete;
    virtual ~PreparedQuery() = default;

    /// The names of the spare prefixes that it needed.
    [[nodiscard]] virtual std::vector<std::string> spare_prefixes_used() const = 0;
};

/// An engine that holds one data graph, for one thread.
class QuerySession {
public:
    /// What one run of a query has pre-bound, as far as its role says.
    struct Run {
        rdf::Term focus;
        rdf::Term value;
    };
    /// The bindings last only during the call. An ASK that holds has one solution.
    using OnSolution = std::function<void(std::size_t run, std::span<const Binding> solution)>;

    QuerySession() = default;
    QuerySession(const QuerySession&) = delete;
    QuerySession& operator=(const QuerySession&) = delete;
    virtual ~QuerySession() = default;

    virtual void run(const PreparedQuery& query, std::span<const Run> runs,
                     const OnSolution& on_solution) = 0;
};

/// Safe across threads.
class QueryEngine {
public:
    QueryEngine() = default;
    QueryEngine(const QueryEngine&) = delete;
    QueryEngine& operator=(const QueryEngine&) = delete;
    virtual ~QueryEngine() = default;

    /// Why it can run nothing, with what to install; empty if it can.
    [[nodiscard]] virtual std::string what_is_missing() const = 0;
    /// Refuses what is not SPARQL, and what SHACL forbids.
    virtual std::unique_ptr<PreparedQuery> prepare(const Query& query) = 0;
    /// The session will be given only these queries.
    virtual std::unique_ptr<QuerySession> open(const rdf::Graph& data, const rdf::Graph& shapes,
                                               std::span<const PreparedQuery* const> queries) = 0;
};

/// For the shapes in these RDF files. With no engine, SHACL-SPARQL is refused.
Validator read_validator(std::span<const std::filesystem::path> files, std::shared_ptr<QueryEngine> engine);

}  // namespace lodpress::shapes
