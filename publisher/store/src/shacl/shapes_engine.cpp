#include "lodpress/store/internal/shapes_engine.hpp"

#include <condition_variable>
#include <mutex>

#include "shacl/session.hpp"

namespace lodpress::store {
namespace {

/// Each takes about 100 MB.
constexpr std::size_t most_processes = 8;

class ShapesEngine final : public shapes::QueryEngine {
public:
    explicit ShapesEngine(std::chrono::seconds time_limit) : time_limit_{time_limit} {}

    [[nodiscard]] std::string what_is_missing() const override { return Engine::what_is_missing(); }

    std::unique_ptr<shapes::PreparedQuery> prepare(const shapes::Query& query) override {
        auto bound = std::make_unique<BoundQuery>(query);
        const rdf::Graph nothing = rdf::GraphBuilder{}.build();
        Session{borrow(), time_limit_, nothing, nothing, {}}.try_out(*bound);
        return bound;
    }

    std::unique_ptr<shapes::QuerySession> open(
        const rdf::Graph& data, const rdf::Graph& shapes,
        std::span<const shapes::PreparedQuery* const> queries) override {
        return std::make_unique<Session>(borrow(), time_limit_, data, shapes, queries);
    }

private:
    /// It comes back when the pointer goes.
    std::shared_ptr<Engine> borrow() {
        std::unique_lock lock{mutex_};
        has_room_.wait(lock, [&] { return borrowed_ < most_processes; });
        if (idle_.empty()) idle_.push_back(std::make_unique<Engine>());
        Engine* engine = idle_.back().release();
        idle_.pop_back();
        ++borrowed_;
        lock.unlock();
        return {engine, [this](Engine* used) { take_back(std::unique_ptr<Engine>{used}); }};
    }

    void take_back(std::unique_ptr<Engine> engine) {
        const std::scoped_lock lock{mutex_};
        if (engine->is_usable()) idle_.push_back(std::move(engine));
        --borrowed_;
        has_room_.notify_one();
    }

    std::chrono::seconds time_limit_;
    std::mutex mutex_;
    std::condition_variable has_room_;
    std::vector<std::unique_ptr<Engine>> idle_;
    std::size_t borrowed_ = 0;
};

}  // namespace

std::shared_ptr<shapes::QueryEngine> shapes_engine(std::chrono::seconds time_limit) {
    return std::make_shared<ShapesEngine>(time_limit);
}

}  // namespace lodpress::store
