#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <optional>
#include <string>

#include "content.hpp"
#include "sparql/answer.hpp"
#include "sparql/child.hpp"
#include "sparql/patience.hpp"
#include "sparql/query_text.hpp"

namespace lodpress::store {

/// Oxigraph in a Node.js process of its own, holding a publication, for one query at a time. Failures
/// throw a QueryError. WebAssembly has no network, so it can fetch nothing.
class Engine {
public:
    /// WebAssembly has 4 GB, and a query needs some of that.
    static constexpr std::size_t most_triples = 5'000'000;

    /// Why it cannot be started; empty if it can.
    static std::string what_is_missing();

    /// Loading is given up as soon as `is_stopped` is set.
    Engine(const Content& content, const std::atomic<bool>& is_stopped);

    Answer run(const QueryText& query, const Dataset& dataset, const Patience& patience);
    /// Not after a query was cut off: the only way to stop one is to end the process.
    [[nodiscard]] bool is_usable() const { return is_usable_; }

private:
    void load(const Content& content);
    void check_stopped() const;

    std::string base_;
    const std::atomic<bool>& is_stopped_;
    Child child_;
    bool is_usable_ = true;
};

}  // namespace lodpress::store
