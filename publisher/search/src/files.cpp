#include "files.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gzip.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/packing.hpp"
#include "lodpress/search/internal/index.hpp"
#include "lodpress/stage/internal/file.hpp"

namespace lodpress::search {

std::string path_of(std::string_view kind, std::string_view name) {
    return fmt::format("{}{}/{}.bin", folder, kind, name);
}

bool is_index_file(std::string_view path) {
    if (!path.starts_with(folder)) return false;
    const std::string_view rest = path.substr(folder.size());
    const std::string_view kind = rest.substr(0, rest.find('/'));
    constexpr std::array<std::string_view, 6> kinds{"words", "facets", "rows", "orders", "spelling", "state"};
    return rest == "index.json" || (rest.ends_with(".bin") && std::ranges::find(kinds, kind) != kinds.end());
}

std::uint64_t IndexFiles::put(const std::string& path, std::string_view content) {
    const std::uint64_t signature = hash64(content, numbering_);
    digest_ += hash64(path, signature);
    std::unique_lock lock{claiming_};
    const bool is_needed = stage_.claim(path, signature) || !is_trusting_;
    lock.unlock();
    if (!is_needed) return std::filesystem::file_size(stage_.folders().site / path);

    std::string bytes;
    catalog::pack_hash(bytes, numbering_);
    bytes = gzipped(bytes.append(content));
    stage_.write(path, bytes);
    has_written_ = true;
    return bytes.size();
}

std::string standing_content(const stage::Stage& stage, const std::string& path) {
    const std::filesystem::path place = stage.folders().site / path;
    std::error_code missing;
    const std::uint64_t size = std::filesystem::file_size(place, missing);
    if (missing) return {};
    const stage::File file = stage::File::open(place);
    std::string bytes;
    if (file.is_open()) file.read(bytes, 0, size);
    return gunzipped(bytes).value_or("").erase(0, sizeof(std::uint64_t));
}

}  // namespace lodpress::search
