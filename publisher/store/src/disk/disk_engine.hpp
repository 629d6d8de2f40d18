#pragma once

#include <future>
#include <memory>
#include <mutex>

#include "disk/disk_store.hpp"
#include "sparql/query_text.hpp"

namespace lodpress::store {

/// Answers queries from the store on disk, on many threads at once. The store is made ready on a thread of
/// its own, so that the work goes on when a query gives up waiting for it.
class DiskEngine {
public:
    explicit DiskEngine(EngineOptions options) : options_{std::move(options)} {}

    /// Starts on the store for this content, if it is not there yet.
    void prepare(const std::shared_ptr<const Content>& content) { std::ignore = opening_for(content); }
    Answer run(const std::shared_ptr<const Content>& content, const QueryText& query, const Dataset& dataset,
               const Patience& patience);

private:
    struct Opening;

    std::shared_ptr<Opening> opening_for(const std::shared_ptr<const Content>& content);
    void forget(const std::shared_ptr<Opening>& opening);

    EngineOptions options_;
    std::mutex mutex_;
    std::shared_ptr<Opening> opening_;
};

}  // namespace lodpress::store
