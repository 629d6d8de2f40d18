#pragma once

#include <span>
#include <string>

#include "command.hpp"

namespace lodpress::cli {

/// Reads the words that follow the command's name. Throws an Error for one that it does not take.
Arguments parse_command_line(const Command& command, std::span<const std::string> words);

/// Throws an Error for a missing operand, or a value that is not among an option's choices.
void check_arguments(const Command& command, const Arguments& arguments);

}  // namespace lodpress::cli
