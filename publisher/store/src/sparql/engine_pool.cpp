#include "sparql/engine_pool.hpp"

#include <algorithm>

#include "content.hpp"
#include "lodpress/store/internal/sparql_service.hpp"

namespace lodpress::store {
namespace {

/// Each holds the whole catalog.
std::size_t most_engines(std::uint64_t triples) {
    constexpr std::uint64_t triples_in_a_gigabyte = 2'000'000;
    return std::clamp<std::size_t>(triples_in_a_gigabyte / (triples + 1), 2,
                                   SparqlService::most_queries_at_once);
}

}  // namespace

Answer EnginePool::run(const Content& content, const QueryText& query, const Dataset& dataset,
                       const Patience& patience) {
    const std::string& edition = content.edition();
    std::unique_ptr<Engine> engine = take(content, patience);
    try {
        Patience after_loading = patience;
        if (!engine) {
            // A catalog that takes longer to load than a query may run could otherwise never be queried.
            const auto start = Patience::Clock::now();
            engine = std::make_unique<Engine>(content, is_stopped_);
            after_loading.start += Patience::Clock::now() - start;
        }
        Answer answer = engine->run(query, dataset, after_loading);
        give_back(std::move(engine), edition);
        return answer;
    } catch (...) {
        give_back(std::move(engine), edition);
        throw;
    }
}

std::unique_ptr<Engine> EnginePool::take(const Content& content, const Patience& patience) {
    std::unique_lock lock{mutex_};
    if (content.edition() != edition_) {
        most_engines_ = most_engines(content.count_triples());
        idle_.clear();
        edition_ = content.edition();
    }
    while (!has_room_.wait_for(lock, glance, [&] { return busy_count_ < most_engines_; })) patience.check();
    ++busy_count_;
    // While this waited, a later edition may have come.
    if (idle_.empty() || content.edition() != edition_) return nullptr;
    std::unique_ptr<Engine> engine = std::move(idle_.back());
    idle_.pop_back();
    return engine;
}

void EnginePool::give_back(std::unique_ptr<Engine> engine, const std::string& edition) {
    const std::lock_guard lock{mutex_};
    --busy_count_;
    if (engine && engine->is_usable() && edition == edition_) idle_.push_back(std::move(engine));
    has_room_.notify_one();
}

}  // namespace lodpress::store
