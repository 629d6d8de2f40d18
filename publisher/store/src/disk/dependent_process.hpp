#pragma once

#include <sys/types.h>

#include <atomic>
#include <filesystem>
#include <string>
#include <thread>
#include <vector>

namespace lodpress::store {

/// A program that is killed when this object goes, and by the kernel when this process ends in any way.
class DependentProcess {
public:
    /// It runs in `folder`, with all its output going to `log`.
    DependentProcess(std::vector<std::string> arguments, const std::filesystem::path& folder,
                     const std::filesystem::path& log);
    DependentProcess(const DependentProcess&) = delete;
    DependentProcess& operator=(const DependentProcess&) = delete;
    ~DependentProcess();

    [[nodiscard]] bool has_ended() const { return has_ended_; }

private:
    pid_t id_ = 0;
    std::atomic<bool> has_ended_ = false;
    std::thread parent_;  // the kernel watches the thread that started the program, so it must live as long
};

}  // namespace lodpress::store
