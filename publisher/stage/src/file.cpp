#include "lodpress/stage/internal/file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "lodpress/base/error.hpp"

namespace lodpress::stage {

void fail_on(const std::filesystem::path& path, std::string_view action) {
    const std::string cause = std::generic_category().message(errno);
    throw Error{Location{path.string()}, fmt::format("cannot {}: {}", action, cause)};
}

File::File(std::string path, int flags)
    : path_{std::move(path)}, descriptor_{::open(path_.c_str(), flags | O_CLOEXEC, 0666)} {}

File File::open(std::string path) {
    return {std::move(path), O_RDONLY};
}

File File::create(std::string path) {
    return {std::move(path), O_WRONLY | O_CREAT | O_EXCL};
}

void File::write(std::string_view bytes) {
    if (!write_all(descriptor_.number(), bytes)) fail_on(path_, "write");
}

void File::read(std::string& out, std::uint64_t offset, std::size_t size) const {
    out.resize(size);
    std::size_t done = 0;
    while (done < size) {
        const ssize_t got =
            ::pread(descriptor_.number(), out.data() + done, size - done, static_cast<off_t>(offset + done));
        if (got == 0) break;
        if (got < 0 && errno != EINTR) fail_on(path_, "read");
        if (got > 0) done += static_cast<std::size_t>(got);
    }
    out.resize(done);
}

void File::close() {
    if (!descriptor_.close() && errno != EINTR) fail_on(path_, "write");
}

}  // namespace lodpress::stage
