#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "lodpress/base/internal/descriptor.hpp"

namespace lodpress::stage {

/// Throws an Error that names `path`, what could not be done to it, and errno's cause.
[[noreturn]] void fail_on(const std::filesystem::path& path, std::string_view action);

/// An open file. A publication has so many files that each must cost few system calls.
class File {
public:
    /// These give a file that is not open, and set errno, if they fail.
    static File open(std::string path);
    /// Fails if the name is taken.
    static File create(std::string path);

    [[nodiscard]] bool is_open() const { return descriptor_.is_open(); }

    void write(std::string_view bytes);
    /// Replaces `out` with up to `size` bytes from `offset`.
    void read(std::string& out, std::uint64_t offset, std::size_t size) const;
    /// Reports what a write could not, as on a network disk.
    void close();

private:
    File(std::string path, int flags);

    std::string path_;
    Descriptor descriptor_;
};

}  // namespace lodpress::stage
