#include "lodpress/base/internal/unnamed_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

namespace lodpress {

Descriptor unnamed_file() {
    std::string name = std::filesystem::temp_directory_path() / "lodpress-XXXXXX";
    Descriptor file{mkostemp(name.data(), O_CLOEXEC)};
    if (file.is_open()) unlink(name.c_str());
    return file;
}

}  // namespace lodpress
