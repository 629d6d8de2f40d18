#include "folder.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace lodpress::server {
namespace {

using Status = struct stat;

[[noreturn]] void fail(int code) {
    throw std::system_error{code, std::generic_category()};
}

/// For the result of a system call: false if there is nothing of that name to serve.
bool is_found(int result) {
    if (result >= 0) return true;
    const int code = errno;
    if (code != ENOENT && code != ENOTDIR && code != ELOOP && code != ENAMETOOLONG && code != ENXIO)
        fail(code);
    return false;
}

std::optional<Descriptor> open_in(const Descriptor& folder, const std::string& name, int flags) {
    if (name == "..") return std::nullopt;
    const int number = openat(folder.number(), name.c_str(), flags | O_NOFOLLOW | O_CLOEXEC);
    if (!is_found(number)) return std::nullopt;
    return Descriptor{number};
}

Status status_of(const Descriptor& descriptor) {
    Status status{};
    if (fstat(descriptor.number(), &status) != 0) fail(errno);
    return status;
}

// `publish` takes turns with two folders, so the same inode comes back with other content.
Folder::Identity identity_of(const Status& status) {
    return {status.st_dev, status.st_ino, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
}

}  // namespace

void File::read(std::uint64_t offset, std::size_t length, std::string& out) const {
    const std::size_t start = out.size();
    out.resize(start + length);
    for (std::size_t done = 0; done < length;) {
        const ssize_t count =
            pread(descriptor.number(), &out[start + done], length - done, static_cast<off_t>(offset + done));
        if (count <= 0) fail(count == 0 ? EIO : errno);
        done += static_cast<std::size_t>(count);
    }
}

Folder::Folder(const std::filesystem::path& path)
    : descriptor_{::open(path.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC)} {
    if (!descriptor_.is_open()) fail(errno);
    identity_ = identity_of(status_of(descriptor_));
}

bool Folder::is_at(const std::filesystem::path& path) const {
    Status status{};
    return stat(path.c_str(), &status) == 0 && identity_of(status) == identity_;
}

std::optional<Folder> Folder::subfolder(std::string_view path) const {
    std::optional<Descriptor> reached;
    for (std::size_t slash = 0; slash != std::string_view::npos; path.remove_prefix(slash + 1)) {
        slash = path.find('/');
        reached = open_in(reached ? *reached : descriptor_, std::string{path.substr(0, slash)},
                          O_PATH | O_DIRECTORY);
        if (!reached) return std::nullopt;
    }
    return Folder{std::move(*reached)};
}

std::optional<File> Folder::open(const std::string& name) const {
    auto descriptor =
        open_in(descriptor_, name, O_RDONLY | O_NONBLOCK);  // a pipe must not hold up the thread
    if (!descriptor) return std::nullopt;
    const Status status = status_of(*descriptor);
    if (!S_ISREG(status.st_mode)) return std::nullopt;
    return File{std::move(*descriptor), static_cast<std::uint64_t>(status.st_size), status.st_mtim.tv_sec,
                status.st_mtim.tv_nsec};
}

std::optional<std::uint64_t> Folder::size_of(const std::string& name) const {
    Status status{};
    if (!is_found(fstatat(descriptor_.number(), name.c_str(), &status, AT_SYMLINK_NOFOLLOW)) ||
        !S_ISREG(status.st_mode)) {
        return std::nullopt;
    }
    return status.st_size;
}

}  // namespace lodpress::server
