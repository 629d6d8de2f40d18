#pragma once

#include <string>

#include "command.hpp"

namespace lodpress::cli {

inline constexpr std::string_view tagline = "publishes library catalogs as Linked Open Data";
inline constexpr std::string_view exit_statuses =
    "The exit status is 0 when the job is done, 1 when it is done and there were violations, and 2 when it "
    "could not be done and nothing was changed.";

/// `lodpress convert INPUT... [options]`
std::string usage(const Command& command);
/// `-o, --output FILE`
std::string spelling(const Option& option);

std::string program_help();
std::string command_help(const Command& command);

}  // namespace lodpress::cli
