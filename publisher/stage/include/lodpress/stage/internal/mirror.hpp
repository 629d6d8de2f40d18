#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>

namespace lodpress::stage {

/// Makes `twin` hold exactly the files of `source`, as hard links where the disk has them, whatever it
/// held before. `on_file` is given the path of each, relative to `source`.
void mirror(const std::filesystem::path& source, const std::filesystem::path& twin,
            const std::function<void(std::string)>& on_file);

/// The same, where only the files at `paths` differ.
void mirror(const std::filesystem::path& source, const std::filesystem::path& twin,
            std::span<const std::string> paths, unsigned threads);

/// Removes a file, if it is there, and the folders under `root` that this leaves empty.
void remove_with_folders(const std::filesystem::path& root, const std::filesystem::path& path);

}  // namespace lodpress::stage
