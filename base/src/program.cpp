#include "lodpress/base/internal/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/descriptor.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_start(const std::string& program, int error) {
    throw Error{"cannot start " + program + ": " + std::generic_category().message(error)};
}

std::string read_to_end(int descriptor) {
    std::string text;
    std::array<char, 4096> chunk{};
    while (true) {
        const ssize_t count = read(descriptor, chunk.data(), chunk.size());
        if (count > 0) text.append(chunk.data(), static_cast<std::size_t>(count));
        if (count == 0 || (count < 0 && errno != EINTR)) return text;
    }
}

}  // namespace

std::string_view version() {
    return LODPRESS_VERSION;
}

std::optional<fs::path> npm_package(std::string_view name) {
    std::error_code error;
    const fs::path prefix = fs::read_symlink("/proc/self/exe", error).parent_path().parent_path();
    // Installed, the program is in PREFIX/bin; in a checkout, in build/.
    for (const fs::path& root : {prefix / "lib/lodpress", prefix}) {
        fs::path package = root / "node_modules" / name;
        if (fs::is_directory(package, error)) return package;
    }
    return std::nullopt;
}

std::optional<fs::path> find_program(std::string_view name) {
    const char* path = std::getenv("PATH");
    for (const std::string_view folder : split(path != nullptr ? path : "/usr/bin:/bin", ':')) {
        fs::path candidate = fs::path{folder} / name;
        if (access(candidate.c_str(), X_OK) == 0 && !fs::is_directory(candidate)) return candidate;
    }
    return std::nullopt;
}

int start_program(std::vector<std::string> arguments, StandardStreams streams) {
    std::vector<char*> pointers;
    pointers.reserve(arguments.size() + 1);
    for (std::string& argument : arguments) pointers.push_back(argument.data());
    pointers.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    int number = STDIN_FILENO;
    for (const int descriptor : {streams.input, streams.output, streams.errors}) {
        if (descriptor < 0) {
            posix_spawn_file_actions_addopen(&actions, number++, "/dev/null", O_RDWR, 0);
        } else {
            posix_spawn_file_actions_adddup2(&actions, descriptor, number++);
        }
    }
    // A server's connections would otherwise stay open for as long as the child lives.
    posix_spawn_file_actions_addclosefrom_np(&actions, number);
    pid_t child = 0;
    const int error = posix_spawnp(&child, pointers.front(), &actions, nullptr, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) fail_to_start(arguments.front(), error);
    return child;
}

ProgramResult run_program(const std::vector<std::string>& arguments) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_start(arguments.front(), errno);
    const Descriptor ours{ends[0]};
    Descriptor theirs{ends[1]};
    const pid_t child = start_program(arguments, {.output = theirs.number(), .errors = theirs.number()});
    theirs.close();

    ProgramResult result{0, read_to_end(ours.number())};
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    constexpr int killed_by_signal = 128;
    result.status = WIFEXITED(status) ? WEXITSTATUS(status) : killed_by_signal + WTERMSIG(status);
    return result;
}

}  // namespace lodpress
