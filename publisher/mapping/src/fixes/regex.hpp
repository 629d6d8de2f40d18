#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "lodpress/base/error.hpp"

namespace lodpress::mapping {

/// A PCRE2 pattern over Unicode text, safe to share among threads. A mistake in it, or a search that
/// takes too long, throws an Error with its place.
class Regex {
public:
    enum class Extent : std::uint8_t { part, whole };

    Regex(std::string_view pattern, Extent extent, Location place);

    [[nodiscard]] bool matches(std::string_view text) const;
    /// Checks a replacement's `$1`, `${name}` and `$$`, and returns it as replaced() takes it.
    [[nodiscard]] std::string replacement(std::string_view with, const Location& place) const;
    /// With every match replaced.
    [[nodiscard]] std::string replaced(std::string_view text, const std::string& replacement) const;

private:
    [[noreturn]] void give_up(std::string_view text) const;
    [[nodiscard]] bool has_group(const std::string& name) const;

    struct Code;
    std::shared_ptr<const Code> code_;
    Location place_;
};

}  // namespace lodpress::mapping
