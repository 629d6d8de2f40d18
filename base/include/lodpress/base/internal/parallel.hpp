#pragma once

#include <cstddef>
#include <functional>

namespace lodpress {

/// How many cores this process may run on; at least 1.
unsigned usable_cores();

/// Calls `work` for each index below `count`, on up to `threads` threads. The first exception ends
/// the work and is thrown here.
void parallel_for(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work);

}  // namespace lodpress
