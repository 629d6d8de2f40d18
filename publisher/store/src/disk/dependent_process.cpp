#include "disk/dependent_process.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <future>

#include "lodpress/base/error.hpp"

namespace lodpress::store {
namespace {

/// After a fork among threads, only system calls are safe.
[[noreturn]] void become(char* const* arguments, const char* folder, const char* log, pid_t parent) {
    constexpr int cannot_run = 127;
    const rlimit no_core{};
    const bool is_ready = prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent && setsid() >= 0 &&
                          setrlimit(RLIMIT_CORE, &no_core) == 0 &&
                          dup2(open("/dev/null", O_RDONLY), STDIN_FILENO) >= 0 &&
                          dup2(open(log, O_WRONLY | O_APPEND), STDOUT_FILENO) >= 0 &&
                          dup2(STDOUT_FILENO, STDERR_FILENO) >= 0 && chdir(folder) == 0;
    if (is_ready) {
        closefrom(STDERR_FILENO + 1);
        execv(*arguments, arguments);
    }
    _exit(cannot_run);
}

}  // namespace

DependentProcess::DependentProcess(std::vector<std::string> arguments, const std::filesystem::path& folder,
                                   const std::filesystem::path& log) {
    std::vector<char*> pointers;
    pointers.reserve(arguments.size() + 1);
    for (std::string& argument : arguments) pointers.push_back(argument.data());
    pointers.push_back(nullptr);

    std::promise<pid_t> started;
    std::future<pid_t> id = started.get_future();
    parent_ = std::thread{[&, started = std::move(started), self = getpid()]() mutable {
        const pid_t child = fork();
        if (child == 0) become(pointers.data(), folder.c_str(), log.c_str(), self);
        started.set_value(child < 0 ? -errno : child);
        // The child is left for the destructor to collect, so that its id cannot pass to another process.
        siginfo_t ignored{};
        while (child > 0 && waitid(P_PID, static_cast<id_t>(child), &ignored, WEXITED | WNOWAIT) < 0 &&
               errno == EINTR) {
        }
        has_ended_ = true;
    }};
    id_ = id.get();
    if (id_ > 0) return;
    parent_.join();
    throw Error{"cannot start " + arguments.front() + ": " + std::generic_category().message(-id_)};
}

DependentProcess::~DependentProcess() {
    kill(id_, SIGKILL);
    parent_.join();
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
}

}  // namespace lodpress::store
