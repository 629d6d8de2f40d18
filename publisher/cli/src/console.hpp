#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// Everything that goes to standard error. Control characters in a message are made harmless.
namespace lodpress::cli::console {

void set_quiet(bool is_quiet);
bool is_quiet();

/// A line that says what happened or what to do next. `--quiet` leaves it out.
void say(std::string_view line);
/// `place: level: message`, with the level in colour on a terminal. `--quiet` leaves out all but
/// "error" and "violation".
void report(std::string_view place, std::string_view level, std::string_view message);
inline void warn(std::string_view message) {
    report("lodpress", "warning", message);
}

/// Shows progress on a terminal, until the next line is printed. A `total` of 0 is not known.
void progress(std::string_view what, std::uint64_t done, std::uint64_t total = 0);
void clear_progress();

}  // namespace lodpress::cli::console
