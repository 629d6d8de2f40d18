#include "sparql/engine_pool.hpp"

#include <algorithm>

#include "content.hpp"
#include "lodpress/store/internal/sparql_service.hpp"

namespace lodpress::store {
namespace {

/// Each holds the whole catalog, in some 50 times the size of its packed dump.
std::size_t most_engines(std::uintmax_t dump_size) {
    constexpr std::uintmax_t dumps_in_a_gigabyte = 20'000'000;
    return std::clamp<std::size_t>(dumps_in_a_gigabyte / (dump_size + 1), 2,
                                   SparqlService::most_queries_at_once);
}

}  // namespace

Answer EnginePool::run(const catalog::Publication& publication, const QueryText& query,
                       const Dataset& dataset, const Limits& limits) {
    namespace fs = std::filesystem;
    const Edition edition{fs::last_write_time(catalog_dump(publication)),
                          fs::last_write_time(vocabulary_dump(publication)),
                          fs::file_size(catalog_dump(publication))};
    std::unique_ptr<Engine> engine = take(edition, limits);
    try {
        if (!engine) engine = std::make_unique<Engine>(publication, is_stopped_);
        Answer answer = engine->run(query, dataset, limits);
        give_back(std::move(engine), edition);
        return answer;
    } catch (...) {
        give_back(std::move(engine), edition);
        throw;
    }
}

std::unique_ptr<Engine> EnginePool::take(const Edition& edition, const Limits& limits) {
    std::unique_lock lock{mutex_};
    if (!has_room_.wait_for(lock, 2 * limits.time,
                            [&] { return busy_count_ < most_engines(edition.catalog_size); })) {
        throw QueryError{QueryError::Cause::unavailable, "too many queries are running; try again shortly"};
    }
    ++busy_count_;
    if (edition != edition_) idle_.clear();
    edition_ = edition;
    if (idle_.empty()) return nullptr;
    std::unique_ptr<Engine> engine = std::move(idle_.back());
    idle_.pop_back();
    return engine;
}

void EnginePool::give_back(std::unique_ptr<Engine> engine, const Edition& edition) {
    const std::lock_guard lock{mutex_};
    --busy_count_;
    if (engine && engine->is_usable() && edition == edition_) idle_.push_back(std::move(engine));
    has_room_.notify_one();
}

}  // namespace lodpress::store
