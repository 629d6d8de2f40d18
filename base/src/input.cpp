#include "lodpress/base/internal/input.hpp"

#include <fcntl.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>
#include <vector>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/descriptor.hpp"

namespace lodpress {
namespace {

constexpr std::size_t chunk_size = std::size_t{1} << 16U;

class FileInput final : public Input {
public:
    FileInput(const std::filesystem::path& path, std::string name)
        : Input{std::move(name)},
          descriptor_{path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                  : open(path.c_str(), O_RDONLY | O_CLOEXEC)} {
        if (!descriptor_.is_open()) fail();
    }

private:
    std::size_t read_some(std::span<char> buffer) override {
        while (true) {
            const ssize_t count = ::read(descriptor_.number(), buffer.data(), buffer.size());
            if (count >= 0) return static_cast<std::size_t>(count);
            if (errno != EINTR) fail();
        }
    }

    [[noreturn]] void fail() const {
        const std::string cause = std::generic_category().message(errno);
        throw Error{Location{name()}, "cannot be read: " + cause};
    }

    Descriptor descriptor_;
};

class TextInput final : public Input {
public:
    TextInput(std::string_view text, std::string name) : Input{std::move(name)}, rest_{text} {}

private:
    std::size_t read_some(std::span<char> buffer) override {
        const std::size_t count = rest_.copy(buffer.data(), buffer.size());
        rest_.remove_prefix(count);
        return count;
    }

    std::string_view rest_;
};

class GzipInput final : public Input {
public:
    explicit GzipInput(std::unique_ptr<Input> packed) : Input{packed->name()}, packed_{std::move(packed)} {
        constexpr int gzip_only = 16 + MAX_WBITS;
        if (inflateInit2(&stream_, gzip_only) != Z_OK) throw std::bad_alloc{};
    }
    ~GzipInput() override { inflateEnd(&stream_); }

private:
    std::size_t read_some(std::span<char> buffer) override {
        const auto room = static_cast<uInt>(std::min(buffer.size(), std::size_t{1} << 30U));
        stream_.next_out = reinterpret_cast<Bytef*>(buffer.data());
        stream_.avail_out = room;
        while (stream_.avail_out == room && refill()) {
            const int status = inflate(&stream_, Z_NO_FLUSH);
            is_in_member_ = status != Z_STREAM_END;
            if (status == Z_STREAM_END) {
                inflateReset(&stream_);
            } else if (status != Z_OK) {
                throw Error{Location{name()}, "its gzip data is damaged"};
            }
        }
        return room - stream_.avail_out;
    }

    bool refill() {
        if (stream_.avail_in > 0) return true;
        stream_.next_in = reinterpret_cast<Bytef*>(chunk_.data());
        stream_.avail_in = static_cast<uInt>(packed_->read(chunk_));
        if (stream_.avail_in == 0 && is_in_member_)
            throw Error{Location{name()}, "its gzip data is cut short"};
        return stream_.avail_in > 0;
    }

    std::unique_ptr<Input> packed_;
    std::vector<char> chunk_ = std::vector<char>(chunk_size);
    z_stream stream_{};
    bool is_in_member_ = false;
};

}  // namespace

std::size_t Input::read(std::span<char> buffer) {
    std::size_t filled = peeked_.copy(buffer.data(), buffer.size(), peeked_used_);
    peeked_used_ += filled;
    while (filled < buffer.size()) {
        const std::size_t count = read_some(buffer.subspan(filled));
        if (count == 0) break;
        filled += count;
    }
    return filled;
}

std::string_view Input::peek(std::size_t size) {
    peeked_.erase(0, peeked_used_);
    peeked_used_ = 0;
    std::size_t filled = peeked_.size();
    while (filled < size) {
        if (filled == peeked_.size()) peeked_.resize(std::min(size, 2 * filled + chunk_size));
        const std::size_t count = read_some(std::span{peeked_}.subspan(filled));
        if (count == 0) break;
        filled += count;
    }
    peeked_.resize(filled);
    return std::string_view{peeked_}.substr(0, size);
}

std::string Input::read_all() {
    peek(std::string::npos);
    return std::exchange(peeked_, {});
}

std::unique_ptr<Input> open_input(const std::filesystem::path& path, std::string name) {
    if (name.empty()) name = path == "-" ? "standard input" : path.string();
    auto file = std::make_unique<FileInput>(path, std::move(name));
    if (file->peek(2) == "\x1f\x8b") return std::make_unique<GzipInput>(std::move(file));
    return file;
}

std::unique_ptr<Input> text_input(std::string_view text, std::string name) {
    return std::make_unique<TextInput>(text, std::move(name));
}

std::string read_file(const std::filesystem::path& path) {
    return FileInput{path, path.string()}.read_all();
}

}  // namespace lodpress
