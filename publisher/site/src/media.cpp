#include "media.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/parallel.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/catalog/internal/features.hpp"
#include "lodpress/stage/internal/file.hpp"
#include "pages/text.hpp"

namespace lodpress::site {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view site_folder = "media/";
constexpr std::size_t name_size = 16;

/// The file's path under `folder`, which is canonical; empty if it is not there, as when `..` or a link leads
/// out. A leading slash, or the folder's own name, stands for the folder.
fs::path find_under(const fs::path& folder, std::string_view name) {
    std::string plain{name};
    std::ranges::replace(plain, '\\', '/');
    for (const std::string& spelling : {plain, percent_decoded(plain)}) {
        if (contains(spelling, std::string_view{"\0", 1})) continue;
        const fs::path path = fs::path{spelling}.relative_path().lexically_normal();
        for (const fs::path& candidate : {folder / path, folder.parent_path() / path, fs::path{"/"} / path}) {
            std::error_code missing;
            const fs::path file = fs::canonical(candidate, missing);
            fs::path inner = file.lexically_relative(folder);
            if (!missing && !inner.empty() && *inner.begin() != ".." && fs::is_regular_file(file, missing))
                return inner;
        }
    }
    return {};
}

/// By its first bytes: JPEG, PNG, GIF, WebP or AVIF.
bool is_picture(const fs::path& path) {
    constexpr std::size_t mark_size = 12;
    const stage::File file = stage::File::open(path);
    std::string start;
    if (file.is_open()) file.read(start, 0, mark_size);
    return start.starts_with("\xFF\xD8\xFF") || start.starts_with("\x89PNG") || start.starts_with("GIF8") ||
           start.ends_with("WEBP") || start.ends_with("ftypavif");
}

}  // namespace

Media::Media(const catalog::Catalog& catalog, const fs::path& folder) {
    std::error_code missing;
    const fs::path root = folder.empty() ? folder : fs::canonical(folder, missing);
    std::size_t lacking = 0;
    std::string example;
    for (const catalog::Record& record : catalog.records()) {
        for (const std::string& name : record.entry->summary.local_pictures) {
            const auto [known, is_new] = addresses_.try_emplace(name);
            if (!is_new) continue;
            const fs::path inner = root.empty() ? root : find_under(root, name);
            if (inner.empty() || !is_picture(root / inner)) {
                if (lacking++ == 0)
                    example = fmt::format("\"{}\" of record {}", excerpt(name), record.entry->key);
                continue;
            }
            known->second = fmt::format("{}{:016x}{}", site_folder, hash64(inner.native()),
                                        to_lower(name.substr(name.rfind('.'))));
            files_.emplace(known->second, root / inner);
        }
    }
    if (lacking == 0) return;
    warnings_.push_back(fmt::format("the site lacks {}, such as {}: {}", counted(lacking, "picture"), example,
                                    folder.empty() ? "give the folder that has them with --media"
                                                   : "there is no such picture inside " + folder.string()));
}

std::string_view Media::address_of(std::string_view picture) const {
    if (picture.empty() || is_web_link(picture)) return picture;
    const auto found = addresses_.find(picture);
    return found == addresses_.end() ? std::string_view{} : found->second;
}

void Media::put(stage::Stage& stage, unsigned threads) const {
    std::vector<const std::pair<const std::string, fs::path>*> needed;
    for (const auto& copy : files_) {
        const auto changed = fs::last_write_time(copy.second).time_since_epoch().count();
        if (stage.claim(copy.first,
                        catalog::combine(fs::file_size(copy.second), static_cast<std::uint64_t>(changed))))
            needed.push_back(&copy);
    }
    parallel_for(needed.size(), threads,
                 [&](std::size_t i) { stage.write(needed[i]->first, read_file(needed[i]->second)); });
}

bool Media::is_copy(std::string_view path) {
    return is_local(path) && catalog::has_picture_extension(path) &&
           path.find_first_not_of("0123456789abcdef", site_folder.size()) == site_folder.size() + name_size &&
           path.rfind('.') == site_folder.size() + name_size;
}

}  // namespace lodpress::site
