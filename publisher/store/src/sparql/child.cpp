#include "sparql/child.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <system_error>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/program.hpp"

namespace lodpress::store {
namespace {

constexpr std::size_t length_size = 4;
constexpr int poll_milliseconds = 50;

}  // namespace

Child::Child(std::vector<std::string> arguments) {
    // A socket, unlike a pipe, can be written without risk of SIGPIPE.
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
        const std::string cause = std::generic_category().message(errno);
        throw Error{"cannot start " + arguments.front() + ": " + cause};
    }
    socket_ = Descriptor{ends[0]};
    const Descriptor theirs{ends[1]};
    id_ = start_program(std::move(arguments), {.input = theirs.number(), .output = theirs.number()});
}

Child::~Child() {
    kill(id_, SIGKILL);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
}

bool Child::send_bytes(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t count = ::send(socket_.number(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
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
        pollfd readable{socket_.number(), POLLIN, 0};
        if (poll(&readable, 1, poll_milliseconds) <= 0) {
            while_waiting();
            continue;
        }
        const ssize_t count = recv(socket_.number(), buffer.data() + filled, buffer.size() - filled, 0);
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
