#include "lodpress/stage/internal/stage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/packing.hpp"
#include "lodpress/stage/internal/file.hpp"
#include "lodpress/stage/internal/mirror.hpp"

namespace lodpress::stage {
namespace {

namespace fs = std::filesystem;

bool has_content(const std::string& path, std::string_view content) {
    // Its size is known without waiting for the disk to read it.
    if (std::error_code missing; fs::file_size(path, missing) != content.size()) return false;
    const File file = File::open(path);
    std::string bytes;
    if (file.is_open()) file.read(bytes, 0, content.size() + 1);
    return file.is_open() && bytes == content;
}

bool have_same_content(const std::string& first_path, const std::string& second_path) {
    constexpr std::size_t step = 1U << 18U;
    const File first = File::open(first_path);
    const File second = File::open(second_path);
    if (!first.is_open() || !second.is_open()) return false;
    const std::uint64_t size = fs::file_size(first_path);
    if (size != fs::file_size(second_path)) return false;
    std::string first_bytes;
    std::string second_bytes;
    for (std::uint64_t offset = 0; offset < size && first_bytes == second_bytes; offset += step) {
        first.read(first_bytes, offset, std::min(step, size - offset));
        second.read(second_bytes, offset, std::min(step, size - offset));
    }
    return first_bytes == second_bytes;
}

}  // namespace

Stage::Stage(Folders folders, std::string_view manifest) : folders_{std::move(folders)} {
    files_.reserve(manifest.size() / (2 * sizeof(std::uint64_t)));
    for (catalog::Unpacker in{manifest}; !in.is_done();) {
        Known& file = files_[in.hash()];
        file.before = in.hash();
    }
    mirror(folders_.site, folders_.twin, [&](std::string path) {
        Known& file = files_[hash64(path)];
        file.path = std::move(path);
    });
}

void Stage::accept_claim(std::uint64_t name, Known& file, std::uint64_t signature) {
    file.now = signature;
    digest_ += catalog::combine(name, signature);
}

bool Stage::claim(std::string_view path, std::uint64_t signature) {
    const std::uint64_t name = hash64(path);
    Known& file = files_[name];
    if (file.now != none) return false;
    accept_claim(name, file, signature);
    return !is_trusted_ || file.path.empty() || file.before != signature;
}

bool Stage::is_claimed(std::string_view path) const {
    const auto found = files_.find(hash64(path));
    return found != files_.end() && found->second.now != none;
}

bool Stage::is_foreign(std::string_view path) const {
    const auto found = files_.find(hash64(path));
    return found != files_.end() && found->second.before == none && !found->second.path.empty();
}

std::vector<std::string> Stage::take_over(const std::function<bool(std::string_view)>& is_ours) {
    std::vector<std::string> taken;
    for (auto& [name, file] : files_) {
        if (file.before != none || file.path.empty() || !is_ours(file.path)) continue;
        file.before = retired;
        taken.push_back(file.path);
    }
    return taken;
}

std::string Stage::place_of(std::string_view path) const {
    std::string place = fmt::format("{}/{}", folders_.twin.native(), path);
    if (contains(std::string_view{place}.substr(folders_.twin.native().size()), "/../")) {
        throw Error{fmt::format("\"{}\" cannot be the name of a file in the site", path)};
    }
    return place;
}

void Stage::note_touched(std::string_view path) {
    const std::scoped_lock lock{touching_};
    touched_.emplace_back(path);
}

void Stage::write(std::string_view path, std::string_view content) {
    const std::string place = place_of(path);
    File file = File::create(place);
    if (!file.is_open()) {
        if (errno == EEXIST) {
            if (has_content(place, content)) return;
            fs::remove(place);  // it is the live site's file too, so never write into it
        } else if (errno == ENOENT) {
            fs::create_directories(fs::path{place}.parent_path());
        }
        file = File::create(place);
        if (!file.is_open()) fail_on(place, "create");
    }
    note_touched(path);
    file.write(content);
    file.close();
}

void Stage::adopt(std::string_view path, const fs::path& file) {
    const fs::path place = place_of(path);
    if (have_same_content(place, file)) return;
    fs::create_directories(place.parent_path());
    note_touched(path);
    // Renaming over a file would make ext4 write the new one out at once.
    fs::remove(place);
    fs::rename(file, place);
}

void Stage::put(std::string_view path, std::string_view content) {
    if (claim(path, hash64(content))) write(path, content);
}

void Stage::sweep() {
    for (auto& [name, file] : files_) {
        if (file.before == none || file.now != none || file.path.empty()) continue;
        note_touched(file.path);
        remove_with_folders(folders_.twin, file.path);
        file.now = retired;
    }
}

void Stage::discard() noexcept {
    std::error_code ignored;
    for (const std::string& path : touched_) fs::remove(folders_.twin / path, ignored);
}

std::string Stage::manifest() const {
    std::vector<std::pair<std::uint64_t, std::uint64_t>> claims;
    claims.reserve(files_.size());
    for (const auto& [name, file] : files_) {
        if (file.now != none) claims.emplace_back(name, file.now);
    }
    std::ranges::sort(claims);
    std::string out;
    for (const auto& [name, signature] : claims) {
        catalog::pack_hash(out, name);
        catalog::pack_hash(out, signature);
    }
    return out;
}

}  // namespace lodpress::stage
