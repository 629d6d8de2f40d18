#pragma once

#include <condition_variable>
#include <filesystem>
#include <memory>
#include <mutex>
#include <vector>

#include "sparql/engine.hpp"

namespace lodpress::store {

/// Engines for one publication, started as queries need them, so that a slow query holds up no other.
class EnginePool {
public:
    explicit EnginePool(const std::atomic<bool>& is_stopped) : is_stopped_{is_stopped} {}

    Answer run(const Content& content, const QueryText& query, const Dataset& dataset,
               const Patience& patience);

private:
    /// An idle engine, or none if the caller is to start one.
    std::unique_ptr<Engine> take(const Content& content, const Patience& patience);
    void give_back(std::unique_ptr<Engine> engine, const std::string& edition);

    const std::atomic<bool>& is_stopped_;
    std::mutex mutex_;
    std::condition_variable has_room_;
    std::vector<std::unique_ptr<Engine>> idle_;
    std::string edition_;
    std::size_t most_engines_ = 0;
    std::size_t busy_count_ = 0;
};

}  // namespace lodpress::store
