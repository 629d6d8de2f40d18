#include "site_size.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <atomic>
#include <vector>

#include "lodpress/base/internal/parallel.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::publish {
namespace {

namespace fs = std::filesystem;

/// Of those paths that are files.
SiteSize size_of(const fs::path& folder, const std::vector<std::string>& paths) {
    std::atomic<std::uint64_t> files = 0;
    std::atomic<std::uint64_t> bytes = 0;
    parallel_for(paths.size(), usable_cores(), [&](std::size_t i) {
        struct stat status{};
        if (::stat((folder.native() + '/' + paths[i]).c_str(), &status) != 0 || !S_ISREG(status.st_mode))
            return;
        ++files;
        bytes += static_cast<std::uint64_t>(status.st_size);
    });
    return {files, bytes};
}

}  // namespace

std::string SiteSize::text() const {
    return std::to_string(files) + ' ' + std::to_string(bytes);
}

SiteSize next_site_size(const Workspace& workspace, std::string_view standing,
                        std::span<const std::string> touched) {
    const auto numbers = split(standing, ' ');
    if (numbers.size() != 2 && !fs::exists(workspace.site()))
        return size_of(workspace.twin(), {touched.begin(), touched.end()});
    std::vector<std::string> paths;
    if (numbers.size() == 2) {
        paths.assign(touched.begin(), touched.end());
        std::ranges::sort(paths);
        paths.erase(std::ranges::unique(paths).begin(), paths.end());
        const SiteSize added = size_of(workspace.twin(), paths);
        const SiteSize replaced = size_of(workspace.site(), paths);
        const std::uint64_t files = parse_number<std::uint64_t>(numbers[0]).value_or(0) + added.files;
        const std::uint64_t bytes = parse_number<std::uint64_t>(numbers[1]).value_or(0) + added.bytes;
        if (replaced.files <= files && replaced.bytes <= bytes)
            return {files - replaced.files, bytes - replaced.bytes};
        paths.clear();
    }
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator{workspace.twin()})
        paths.push_back(entry.path().lexically_relative(workspace.twin()));
    return size_of(workspace.twin(), paths);
}

}  // namespace lodpress::publish
