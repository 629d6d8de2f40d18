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
                       const Limits& limits) {
    const std::string& edition = content.edition();
    std::unique_ptr<Engine> engine = take(content, limits);
    try {
        if (!engine) engine = std::make_unique<Engine>(content, is_stopped_);
        Answer answer = engine->run(query, dataset, limits);
        give_back(std::move(engine), edition);
        return answer;
    } catch (...) {
        give_back(std::move(engine), edition);
        throw;
    }
}

std::unique_ptr<Engine> EnginePool::take(const Content& content, const Limits& limits) {
    std::unique_lock lock{mutex_};
    if (content.edition() != edition_) {
        most_engines_ = most_engines(content.count_triples());
        idle_.clear();
        edition_ = content.edition();
    }
    if (!has_room_.wait_for(lock, 2 * limits.time, [&] { return busy_count_ < most_engines_; })) {
        throw QueryError{QueryError::Cause::unavailable, "too many queries are running; try again shortly"};
    }
    ++busy_count_;
    if (idle_.empty()) return nullptr;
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
