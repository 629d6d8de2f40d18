#include "sparql/patience.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "sparql/query_text.hpp"

namespace lodpress::store {

using Cause = QueryError::Cause;

void Patience::check() const {
    if (is_abandoned != nullptr && *is_abandoned)
        throw QueryError{Cause::unavailable,
                         "the query was dropped, as its client has left or the server is ending"};
    if (limits && Clock::now() - start >= limits->time) fail_for_time();
}

std::chrono::seconds Patience::time_left() const {
    if (!limits) return {};
    return std::max(std::chrono::ceil<std::chrono::seconds>(start + limits->time - Clock::now()),
                    std::chrono::seconds{1});
}

void Patience::fail_for_time() const {
    throw QueryError{
        Cause::time_limit,
        "the query was stopped at the time limit of " +
            counted(static_cast<std::uint64_t>(limits.value_or(Limits{}).time.count()), "second")};
}

void Patience::fail_for_size() const {
    throw QueryError{Cause::size_limit, "the query was stopped at the size limit of " +
                                            counted(most_bytes(), "byte") +
                                            " for an answer; use LIMIT and OFFSET, or the dumps"};
}

}  // namespace lodpress::store
