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

    Answer run(const catalog::Publication& publication, const QueryText& query, const Dataset& dataset,
               const Limits& limits);

private:
    /// Which dumps an engine holds.
    struct Edition {
        std::filesystem::file_time_type catalog_time;
        std::filesystem::file_time_type vocabulary_time;
        std::uintmax_t catalog_size = 0;

        friend bool operator==(const Edition&, const Edition&) = default;
    };

    /// An idle engine, or none if the caller is to start one.
    std::unique_ptr<Engine> take(const Edition& edition, const Limits& limits);
    void give_back(std::unique_ptr<Engine> engine, const Edition& edition);

    const std::atomic<bool>& is_stopped_;
    std::mutex mutex_;
    std::condition_variable has_room_;
    std::vector<std::unique_ptr<Engine>> idle_;
    Edition edition_;
    std::size_t busy_count_ = 0;
};

}  // namespace lodpress::store
