#pragma once

#include <cstddef>
#include <functional>

namespace lodpress {

/// Calls `work` for each index below `count`, on up to `threads` threads. The first exception ends
/// the work and is thrown here.
void parallel_for(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work);

}  // namespace lodpress
