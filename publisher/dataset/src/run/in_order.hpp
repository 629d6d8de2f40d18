#pragma once

#include <condition_variable>
#include <exception>
#include <map>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace lodpress::dataset {

/// Fills batches one at a time, works on them on many threads, and finishes them one at a time in the
/// order in which they were filled. No thread waits for its turn: whichever completes the next batch
/// due finishes all that are ready. Of several errors, the one in the earliest batch is thrown.
///
/// `Stages` has `bool fill(Batch&)` (false for the last), `void work(Batch&, unsigned thread)` and
/// `void finish(Batch&)`.
template <typename Batch, typename Stages>
class InOrder {
public:
    InOrder(Stages& stages, unsigned threads) : stages_{stages}, threads_{threads} {
        for (unsigned i = 0; i < batches_for_each_thread * threads; ++i)
            idle_.push_back(std::make_unique<Job>());
    }

    void run() {
        {
            std::vector<std::jthread> others;
            for (unsigned thread = 1; thread < threads_; ++thread)
                others.emplace_back([this, thread] { serve(thread); });
            serve(0);
        }
        if (error_) std::rethrow_exception(error_);
    }

private:
    static constexpr unsigned batches_for_each_thread = 3;

    struct Job {
        Batch batch;
        std::size_t number = 0;
        std::exception_ptr error;
    };

    template <typename Step>
    static void attempt(Job& job, Step step) {
        try {
            step();
        } catch (...) {
            job.error = std::current_exception();
        }
    }

    void serve(unsigned thread) {
        while (std::unique_ptr<Job> job = take_filled()) {
            attempt(*job, [&] { stages_.work(job->batch, thread); });
            hand_in(std::move(job));
        }
    }

    std::unique_ptr<Job> take_filled() {
        const std::scoped_lock filling{fill_mutex_};
        if (is_exhausted_) return nullptr;
        std::unique_lock lock{mutex_};
        has_idle_.wait(lock, [this] { return !idle_.empty() || error_; });
        if (error_) return nullptr;
        std::unique_ptr<Job> job = std::move(idle_.back());
        idle_.pop_back();
        lock.unlock();

        job->number = filled_++;
        is_exhausted_ = true;
        attempt(*job, [&] { is_exhausted_ = !stages_.fill(job->batch); });
        return job;
    }

    void hand_in(std::unique_ptr<Job> done) {
        std::unique_lock lock{mutex_};
        const std::size_t number = done->number;
        ready_.emplace(number, std::move(done));
        // The job that is being finished is no longer in `ready_`, so no second thread enters.
        while (auto entry = ready_.extract(finished_)) {
            Job& job = *entry.mapped();
            lock.unlock();
            if (!job.error) attempt(job, [&] { stages_.finish(job.batch); });
            lock.lock();
            error_ = job.error;
            idle_.push_back(std::move(entry.mapped()));
            has_idle_.notify_all();
            if (error_) return;
            ++finished_;
        }
    }

    Stages& stages_;
    unsigned threads_;

    std::mutex fill_mutex_;
    std::size_t filled_ = 0;
    bool is_exhausted_ = false;

    std::mutex mutex_;
    std::condition_variable has_idle_;
    std::vector<std::unique_ptr<Job>> idle_;
    std::map<std::size_t, std::unique_ptr<Job>> ready_;
    std::size_t finished_ = 0;
    std::exception_ptr error_;
};

}  // namespace lodpress::dataset
