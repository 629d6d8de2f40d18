#include "lodpress/base/internal/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <system_error>
#include <utility>

#include "lodpress/base/error.hpp"

namespace lodpress {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t buffer_size = std::size_t{1} << 18U;
constexpr mode_t usual_mode = 0666;

[[noreturn]] void fail(const std::string& name) {
    const std::string cause = std::generic_category().message(errno);
    throw Error{Location{name}, "cannot be written: " + cause};
}

fs::path temporary_beside(const fs::path& target) {
    static std::atomic<unsigned> count;
    return target.parent_path() / (".lodpress-" + std::to_string(getpid()) + '-' + std::to_string(++count));
}

// A file with no name leaves nothing behind, even if the program is killed. Not all systems have them.
Descriptor open_unnamed_beside(const fs::path& target) {
    const fs::path folder = target.has_parent_path() ? target.parent_path() : ".";
    if (access("/proc/self/fd", F_OK) != 0) return Descriptor{};
    return Descriptor{open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, usual_mode)};
}

}  // namespace

struct Output::Gzip {
    Gzip() {
        constexpr int gzip_header = 16 + MAX_WBITS;
        if (deflateInit2(&stream, 3, Z_DEFLATED, gzip_header, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
            throw std::bad_alloc{};
        }
    }
    ~Gzip() { deflateEnd(&stream); }

    z_stream stream{};
};

Output::Output(const fs::path& path) : name_{"standard output"} {
    if (path.empty() || path == "-") return;
    name_ = path.string();
    if (path.extension() == ".gz") gzip_ = std::make_unique<Gzip>();

    struct stat old{};
    const bool exists = stat(path.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {  // a device or a pipe cannot be replaced
        file_ = Descriptor{open(path.c_str(), O_WRONLY | O_CLOEXEC)};
        if (!file_.is_open()) fail(name_);
        return;
    }
    if (exists && access(path.c_str(), W_OK) != 0) fail(name_);

    target_ = exists ? fs::canonical(path) : path;
    file_ = open_unnamed_beside(target_);
    if (!file_.is_open()) {
        temporary_ = temporary_beside(target_);
        file_ = Descriptor{open(temporary_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, usual_mode)};
        if (!file_.is_open()) fail(name_);
    }
    if (exists) fchmod(file_.number(), old.st_mode & ACCESSPERMS);
}

Output::~Output() {
    if (!temporary_.empty()) unlink(temporary_.c_str());
}

void Output::write(std::string_view bytes) {
    if (!gzip_ && bytes.size() >= buffer_size) {
        flush(false);
        send(bytes);
        return;
    }
    buffer_ += bytes;
    if (buffer_.size() >= buffer_size) flush(false);
}

void Output::complete() {
    if (!target_.empty() && !std::exchange(is_complete_, true)) flush(true);
}

void Output::commit() {
    if (target_.empty()) return flush(true);
    complete();
    if (temporary_.empty()) {
        temporary_ = temporary_beside(target_);
        if (linkat(AT_FDCWD, file_.path().c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) {
            fail(name_);
        }
    }
    if (!file_.close()) fail(name_);
    if (rename(temporary_.c_str(), target_.c_str()) != 0) fail(name_);
    temporary_.clear();
}

void Output::flush(bool last) {
    if (gzip_) {
        z_stream& stream = gzip_->stream;
        stream.next_in = reinterpret_cast<Bytef*>(buffer_.data());
        stream.avail_in = static_cast<uInt>(buffer_.size());
        std::array<char, std::size_t{1} << 16U> packed{};
        for (stream.avail_out = 0; stream.avail_out == 0;) {
            stream.next_out = reinterpret_cast<Bytef*>(packed.data());
            stream.avail_out = packed.size();
            deflate(&stream, last ? Z_FINISH : Z_NO_FLUSH);
            send({packed.data(), packed.size() - stream.avail_out});
        }
    } else {
        send(buffer_);
    }
    buffer_.clear();
}

void Output::send(std::string_view bytes) {
    if (write_all(file_.is_open() ? file_.number() : STDOUT_FILENO, bytes)) return;
    if (errno == EPIPE) throw ClosedPipe{};
    fail(name_);
}

void write_file(const fs::path& path, std::string_view content) {
    Output output{path};
    output.write(content);
    output.commit();
}

}  // namespace lodpress
