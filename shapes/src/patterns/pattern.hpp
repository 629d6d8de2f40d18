#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace lodpress::shapes {

/// A compiled regular expression, safe to use from many threads.
class Pattern {
public:
    /// Throws an Error if PCRE2 cannot compile it.
    explicit Pattern(const std::string& pcre);

    /// Whether it matches anywhere in `text`; nothing if finding out takes too much backtracking.
    [[nodiscard]] std::optional<bool> is_found_in(std::string_view text) const;

private:
    struct Code;
    std::shared_ptr<const Code> code_;
};

}  // namespace lodpress::shapes
