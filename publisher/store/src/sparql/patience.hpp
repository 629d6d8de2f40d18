#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace lodpress::store {

struct Limits {
    std::chrono::seconds time;
    std::size_t answer_size;
};

/// How long one query is waited for, and how much of an answer is taken. Failures throw a QueryError.
struct Patience {
    using Clock = std::chrono::steady_clock;

    std::optional<Limits> limits;
    Clock::time_point start = Clock::now();
    const std::atomic<bool>* is_abandoned = nullptr;  ///< by its client, or by a server that is ending

    /// Throws once the query is abandoned or out of time.
    void check() const;
    /// At least a second; 0 where there is no limit.
    [[nodiscard]] std::chrono::seconds time_left() const;
    [[nodiscard]] std::size_t most_bytes() const { return limits ? limits->answer_size : SIZE_MAX; }

    [[noreturn]] void fail_for_time() const;
    [[noreturn]] void fail_for_size() const;
};

/// How often a wait looks at its Patience.
inline constexpr std::chrono::milliseconds glance{50};

}  // namespace lodpress::store
