#include "lodpress/base/internal/embedded.hpp"

#include "lodpress/base/error.hpp"

namespace lodpress {

std::string_view embedded_content(std::span<const EmbeddedFile> files, std::string_view name) {
    for (const EmbeddedFile& file : files) {
        if (file.name == name) return file.content;
    }
    throw Error{"this build lacks its file " + std::string{name}};
}

}  // namespace lodpress
