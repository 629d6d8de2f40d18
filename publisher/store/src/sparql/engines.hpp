#pragma once

#include <memory>
#include <mutex>

#include "disk/disk_engine.hpp"
#include "sparql/engine_pool.hpp"

namespace lodpress::store {

/// Answers queries on a publication with the engine that suits it, and follows it when it is published again.
/// Safe on many threads.
class Engines {
public:
    Engines(std::filesystem::path folder, const EngineOptions& options)
        : folder_{std::move(folder)}, choice_{options.choice}, on_disk_{options} {}

    /// If the store on disk is the one, starts on it before a query has to wait.
    void prepare();
    /// `query` has its prefixes declared.
    Answer run(const QueryText& query, const Dataset& dataset = {}, const Patience& patience = {});
    /// Makes the loading of an engine fail at once.
    void stop() { is_stopped_ = true; }

private:
    struct Source {
        std::shared_ptr<const Content> content;
        bool is_on_disk = false;
    };

    Source current();

    std::filesystem::path folder_;
    EngineChoice choice_;
    std::atomic<bool> is_stopped_ = false;
    std::mutex mutex_;
    Source source_;
    EnginePool in_memory_{is_stopped_};
    DiskEngine on_disk_;
};

}  // namespace lodpress::store
