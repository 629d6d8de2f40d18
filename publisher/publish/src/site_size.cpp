#include "site_size.hpp"

#include <set>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::publish {
namespace {

namespace fs = std::filesystem;

void add_file(SiteSize& size, const fs::path& file) {
    std::error_code failure;
    const std::uint64_t bytes = fs::file_size(file, failure);
    if (failure) return;
    ++size.files;
    size.bytes += bytes;
}

}  // namespace

std::string SiteSize::text() const {
    return std::to_string(files) + ' ' + std::to_string(bytes);
}

SiteSize next_site_size(const Workspace& workspace, std::string_view standing,
                        std::span<const std::string> touched) {
    SiteSize size;
    if (const auto numbers = split(standing, ' '); numbers.size() == 2) {
        size = {parse_number<std::uint64_t>(numbers[0]).value_or(0),
                parse_number<std::uint64_t>(numbers[1]).value_or(0)};
        SiteSize replaced;
        for (const std::string_view path : std::set<std::string_view>{touched.begin(), touched.end()}) {
            add_file(size, workspace.twin() / path);
            add_file(replaced, workspace.site() / path);
        }
        if (replaced.files <= size.files && replaced.bytes <= size.bytes)
            return {size.files - replaced.files, size.bytes - replaced.bytes};
        size = {};
    }
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator{workspace.twin()})
        add_file(size, entry.path());
    return size;
}

}  // namespace lodpress::publish
