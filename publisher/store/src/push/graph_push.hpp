#pragma once

#include <optional>
#include <string>

#include "push/history.hpp"
#include "push/remote.hpp"
#include "push/triples.hpp"

namespace lodpress::store {

/// Brings one graph of a store up to date. Until commit() only staging graphs are written.
class GraphPush {
public:
    /// Finds what has to be sent, by reading from the store.
    GraphPush(Remote& remote, const PushOptions& options, const History& history, Triples triples,
              GraphChange change);

    [[nodiscard]] const GraphChange& change() const { return change_; }
    void stage();
    void commit();
    /// After a failure, a sentence on what the graph holds. If its swap had begun, the store is asked.
    std::string live_state();
    /// After a failure, removes the staging graphs if that is safe and the store still answers.
    void abandon() noexcept;

private:
    enum class Step : std::uint8_t { planned, staging, swapping, done };

    void plan(const History::Entry& last);
    bool is_garbled(const Triples& pushed);
    Measure stage_graph(const std::string& graph, const Triples& triples);
    void swap_whole();
    /// False if the graph then has another size than it should.
    bool apply_difference();

    Remote& remote_;
    const PushOptions& options_;
    const History& history_;
    Triples triples_;
    GraphChange change_;
    std::optional<Triples> added_;
    std::optional<Triples> removed_;
    std::string staged_graph_;
    std::string removed_graph_;
    Measure expected_;  // of the graph after commit()
    std::optional<Measure> before_;
    Step step_ = Step::planned;
};

}  // namespace lodpress::store
