#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// lodpress as an installed program, and the other programs that it starts.
namespace lodpress {

std::string_view version();

/// The folder of an npm package that ships with lodpress, in the build folder or where it is installed.
std::optional<std::filesystem::path> npm_package(std::string_view name);
/// Searches PATH.
std::optional<std::filesystem::path> find_program(std::string_view name);

/// The descriptors that a program gets as its own; -1 is /dev/null.
struct StandardStreams {
    int input = -1;
    int output = -1;
    int errors = -1;
};

/// Starts a program with no shell, and gives its process id. It inherits no other descriptor.
int start_program(std::vector<std::string> arguments, StandardStreams streams);

struct ProgramResult {
    int status = 0;
    std::string output;  ///< standard output and standard error together
};

/// Runs a program to its end, with no shell and no input.
ProgramResult run_program(const std::vector<std::string>& arguments);

}  // namespace lodpress
