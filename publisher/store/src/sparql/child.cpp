#include "sparql/child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <system_error>

#include "lodpress/base/error.hpp"

namespace lodpress::store {
namespace {

constexpr std::size_t length_size = 4;
constexpr int poll_milliseconds = 50;

}  // namespace

Child::Child(std::vector<std::string> arguments) {
    std::vector<char*> pointers;
    pointers.reserve(arguments.size() + 1);
    for (std::string& argument : arguments) pointers.push_back(argument.data());
    pointers.push_back(nullptr);

    // A socket, unlike a pipe, can be written without risk of SIGPIPE.
    std::array<int, 2> ends{};
    int error = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0 ? 0 : errno;
    if (error == 0) {
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
        // A server's connections would otherwise stay open for as long as the child lives.
        posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
        error = posix_spawn(&id_, pointers.front(), &actions, nullptr, pointers.data(), environ);
        posix_spawn_file_actions_destroy(&actions);
        close(ends[1]);
        if (error != 0) close(ends[0]);
    }
    if (error != 0)
        throw Error{"cannot start " + arguments.front() + ": " + std::generic_category().message(error)};
    socket_ = ends[0];
}

Child::~Child() {
    close(socket_);
    kill(id_, SIGKILL);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
}

bool Child::send_bytes(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t count = ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
    }
    return true;
}

bool Child::send(std::string_view frame) const {
    std::string length;
    for (std::size_t i = 0; i < length_size; ++i) length += static_cast<char>(frame.size() >> (8 * i));
    return send_bytes(length) && send_bytes(frame);
}

bool Child::fill(std::string& buffer, const std::function<void()>& while_waiting) const {
    for (std::size_t filled = 0; filled < buffer.size();) {
        pollfd readable{socket_, POLLIN, 0};
        if (poll(&readable, 1, poll_milliseconds) <= 0) {
            while_waiting();
            continue;
        }
        const ssize_t count = recv(socket_, buffer.data() + filled, buffer.size() - filled, 0);
        if (count == 0 || (count < 0 && errno != EINTR)) return false;
        if (count > 0) filled += static_cast<std::size_t>(count);
    }
    return true;
}

std::optional<std::string> Child::receive(const std::function<void(std::size_t)>& while_waiting) const {
    std::size_t size = 0;
    const auto wait = [&] { while_waiting(size); };
    std::string frame(length_size, '\0');
    if (!fill(frame, wait)) return std::nullopt;
    for (std::size_t i = 0; i < length_size; ++i)
        size |= std::size_t{static_cast<unsigned char>(frame[i])} << (8 * i);
    wait();
    frame.resize(size);
    if (!fill(frame, wait)) return std::nullopt;
    return frame;
}

std::size_t Child::resident_bytes() const {
    std::size_t all_pages = 0;
    std::size_t resident_pages = 0;
    std::ifstream{"/proc/" + std::to_string(id_) + "/statm"} >> all_pages >> resident_pages;
    return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace lodpress::store
