#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace lodpress::store {

enum class EngineChoice : std::uint8_t { by_size, memory, disk };

/// How a publication is queried. The functions may be called on any thread.
struct EngineOptions {
    EngineChoice choice = EngineChoice::by_size;
    std::function<void(std::string_view)> on_notice = [](std::string_view) {};
    std::function<void(std::string_view what, std::uint64_t done, std::uint64_t total)> on_progress =
        [](std::string_view, std::uint64_t, std::uint64_t) {};
};

}  // namespace lodpress::store
