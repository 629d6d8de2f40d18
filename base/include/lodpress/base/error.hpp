#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace lodpress {

/// A place in a file. Lines and columns count from 1; 0 is "not known".
struct Location {
    std::string file;
    std::uint64_t line = 0;
    std::uint64_t column = 0;

    /// `file:line:column`, as far as they are known.
    [[nodiscard]] std::string text() const;
};

/// The job could not be done. `what()` names the place and the cause, in words fit for a user.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& message);
    Error(const Location& location, std::string_view message);
};

}  // namespace lodpress
