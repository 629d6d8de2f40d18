#pragma once

#include <chrono>
#include <map>
#include <memory>
#include <optional>

#include "shacl/bound_query.hpp"
#include "sparql/engine.hpp"

namespace lodpress::store {

/// An engine that holds as much of one data graph as some queries can match.
class Session final : public shapes::QuerySession {
public:
    Session(std::shared_ptr<Engine> engine, std::chrono::seconds time_limit, const rdf::Graph& data,
            const rdf::Graph& shapes, std::span<const shapes::PreparedQuery* const> queries);

    void run(const shapes::PreparedQuery& query, std::span<const Run> runs,
             const OnSolution& on_solution) override;
    /// Throws for what the engine cannot run, or would silently take for an error.
    void try_out(const BoundQuery& query);

private:
    class Loader;

    void run_together(const BoundQuery& query, std::span<const Run> runs, std::size_t first,
                      const OnSolution& on_solution);
    void tell(const Solutions& solutions, const OnSolution& on_solution);
    rdf::Term restored(const rdf::Term& term);
    Solutions select(const std::string& text);

    std::shared_ptr<Engine> engine_;
    std::chrono::seconds time_limit_;
    const rdf::Graph& data_;
    HeldTerms terms_;
    std::optional<std::map<std::string, rdf::Term, std::less<>>> blank_nodes_;  // by the engine's label
};

}  // namespace lodpress::store
