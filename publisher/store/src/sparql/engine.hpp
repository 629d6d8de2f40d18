#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "content.hpp"
#include "sparql/answer.hpp"
#include "sparql/child.hpp"
#include "sparql/patience.hpp"
#include "sparql/query_text.hpp"

namespace lodpress::store {

/// Oxigraph in a Node.js process of its own, holding a publication or other RDF, for one query at a time.
/// Failures throw a QueryError. WebAssembly has no network, so it can fetch nothing.
class Engine {
public:
    /// WebAssembly has 4 GB, and a query needs some of that.
    static constexpr std::size_t most_triples = 5'000'000;

    /// Why it cannot be started; empty if it can.
    static std::string what_is_missing();

    /// Loading is given up as soon as `is_stopped` is set.
    Engine(const Content& content, const std::atomic<bool>& is_stopped);
    /// Holds nothing until replace().
    Engine();

    using Sink = std::function<void(std::string_view)>;
    /// Drops all that it holds for the N-Quads that `write` gives, in blocks that are not empty.
    void replace(const std::function<void(const Sink&)>& write);
    /// On the default graph of those N-Quads, for a SELECT that the program wrote.
    Solutions select(std::string_view query, const Patience& patience);
    Answer run(const QueryText& query, const Dataset& dataset, const Patience& patience);
    /// Not after a query was cut off: the only way to stop one is to end the process.
    [[nodiscard]] bool is_usable() const { return is_usable_; }

private:
    void load(const Content& content);
    void check_stopped() const;
    /// Whether the request succeeded, and the result or message.
    std::pair<bool, std::string> exchange(const std::string& request, const Patience& patience);

    std::string base_;
    const std::atomic<bool>& is_stopped_;
    Child child_;
    bool is_usable_ = true;
    bool is_starting_ = false;  // the answer to the first loading is still to be read
};

}  // namespace lodpress::store
