#include "disk/disk_engine.hpp"

#include <fmt/core.h>

#include "translation/translation.hpp"

namespace lodpress::store {

using Cause = QueryError::Cause;

/// A store, or the making of one, which is given up when this goes.
struct DiskEngine::Opening {
    Opening(const std::shared_ptr<const Content>& content, const EngineOptions& given)
        : edition{content->edition()}, options{given} {
        options.on_progress = [this, show = given.on_progress](std::string_view what, std::uint64_t done,
                                                               std::uint64_t total) {
            if (is_unwanted) throw Error{"the store is no longer wanted"};
            if (total != 0) percent = 100 * done / total;
            show(what, done, total);
        };
        store = std::async(std::launch::async,
                           [this, content] { return std::make_unique<const DiskStore>(*content, options); });
    }
    Opening(const Opening&) = delete;
    Opening& operator=(const Opening&) = delete;
    ~Opening() {
        is_unwanted = true;
        store.wait();
    }

    void await(const Patience& patience) const {
        try {
            while (store.wait_for(glance) != std::future_status::ready) patience.check();
        } catch (const QueryError& error) {
            if (error.cause() != Cause::time_limit) throw;
            throw QueryError{
                Cause::unavailable,
                fmt::format("the store is being made ready ({}% so far); try again shortly", percent.load())};
        }
    }

    std::string edition;
    EngineOptions options;
    std::atomic<bool> is_unwanted = false;
    std::atomic<std::uint64_t> percent = 0;
    std::shared_future<std::unique_ptr<const DiskStore>> store;
};

std::shared_ptr<DiskEngine::Opening> DiskEngine::opening_for(const std::shared_ptr<const Content>& content) {
    const std::scoped_lock lock{mutex_};
    if (!opening_ || opening_->edition != content->edition()) {
        opening_.reset();  // first, so that two are in memory only while queries on the old one finish
        opening_ = std::make_shared<Opening>(content, options_);
    }
    return opening_;
}

void DiskEngine::forget(const std::shared_ptr<Opening>& opening) {
    const std::scoped_lock lock{mutex_};
    if (opening_ == opening) opening_.reset();
}

Answer DiskEngine::run(const std::shared_ptr<const Content>& content, const QueryText& query,
                       const Dataset& dataset, const Patience& patience) {
    const Translation translation = translate(query, dataset, content->publication());
    // If Virtuoso ends, another query may have been the cause.
    for (int tries = 0; tries < 2; ++tries) {
        const std::shared_ptr<Opening> opening = opening_for(content);
        opening->await(patience);
        const DiskStore* store = nullptr;
        try {
            store = opening->store.get().get();
        } catch (const std::exception&) {
            forget(opening);
            throw;
        }
        if (const auto rows = store->virtuoso().select(translation.text, patience))
            return translation.answer_from(*rows);
        forget(opening);
    }
    throw QueryError{Cause::query,
                     "the store's engine, Virtuoso, crashed on this query; try putting it another way"};
}

}  // namespace lodpress::store
