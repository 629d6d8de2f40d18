#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

#include "lodpress/base/internal/descriptor.hpp"

// Reading below one folder. Nothing here follows a symbolic link or `..`, so nothing can lead out
// of it. A failure other than absence throws std::system_error.
namespace lodpress::server {

struct File {
    Descriptor descriptor;
    std::uint64_t size = 0;
    std::int64_t modified_seconds = 0;
    std::int64_t modified_nanoseconds = 0;

    /// Appends `length` bytes, and throws if the file no longer has them.
    void read(std::uint64_t offset, std::size_t length, std::string& out) const;
};

class Folder {
public:
    /// Device, inode, and the time of the last change.
    using Identity = std::tuple<std::uint64_t, std::uint64_t, std::int64_t, std::int64_t>;

    /// `path` itself may lead through links.
    explicit Folder(const std::filesystem::path& path);

    /// Whether `path` still names this folder, and its entries are as they were.
    [[nodiscard]] bool is_at(const std::filesystem::path& path) const;

    /// `path` is one or more names with slashes between them.
    [[nodiscard]] std::optional<Folder> subfolder(std::string_view path) const;
    /// These take a name without slashes, and see only regular files.
    [[nodiscard]] std::optional<File> open(const std::string& name) const;
    [[nodiscard]] std::optional<std::uint64_t> size_of(const std::string& name) const;
    [[nodiscard]] bool has(const std::string& name) const { return size_of(name).has_value(); }

private:
    explicit Folder(Descriptor descriptor) : descriptor_{std::move(descriptor)} {}

    Descriptor descriptor_;
    Identity identity_;  // only if opened by path
};

}  // namespace lodpress::server
