#include "lodpress/base/internal/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace lodpress {

unsigned usable_cores() {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<unsigned>(CPU_COUNT(&cores)) : 1;
}

void parallel_for(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> taken = 0;
    std::atomic<std::size_t> front = 0;
    std::atomic<std::size_t> back = count;
    // Half of the threads start from the back: neighbouring jobs write to one folder, and the kernel
    // lets only one thread at a time add a file to it.
    const auto work_from = [&](bool is_back) {
        try {
            while (taken++ < count) work(is_back ? --back : front++);
        } catch (...) {
            taken = count;
            throw;
        }
    };
    std::vector<std::future<void>> others;
    for (std::size_t thread = 1; thread < std::min<std::size_t>(threads, count); ++thread) {
        others.push_back(std::async(std::launch::async, work_from, thread % 2 == 1));
    }
    work_from(false);
    for (std::future<void>& other : others) other.get();
}

}  // namespace lodpress
