#pragma once

#include <span>
#include <string_view>

namespace lodpress {

/// A file compiled into the program by lodpress_embed() in CMake.
struct EmbeddedFile {
    std::string_view name;
    std::string_view content;
};

/// Throws if there is no such file.
std::string_view embedded_content(std::span<const EmbeddedFile> files, std::string_view name);

}  // namespace lodpress
