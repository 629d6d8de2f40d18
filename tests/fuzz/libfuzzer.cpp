#include <algorithm>
#include <cstdlib>
#include <stdexcept>

#include "targets.hpp"

namespace {

/// One program holds all the targets, as each would link most of lodpress.
const lodpress::fuzz::Target& chosen_target() {
    const char* name = std::getenv("LODPRESS_FUZZ_TARGET");
    const auto targets = lodpress::fuzz::targets();
    const auto found = std::ranges::find(targets, name == nullptr ? "" : name, &lodpress::fuzz::Target::name);
    if (found == targets.end())
        throw std::invalid_argument{"LODPRESS_FUZZ_TARGET must name a folder in seeds/"};
    return *found;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
    static const lodpress::fuzz::Target& target = chosen_target();
    target.run({bytes, size});
    return 0;
}
