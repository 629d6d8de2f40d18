#include "lodpress/stage/internal/mirror.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <tuple>
#include <vector>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/parallel.hpp"
#include "lodpress/stage/internal/file.hpp"

namespace lodpress::stage {
namespace {

namespace fs = std::filesystem;

// What FUSE gives for every file where it does not know the numbers.
constexpr ino_t unknown_inode = 0xFFFFFFFF;

/// A name in a folder. Reading the folder gives its inode, so that no file need be looked at.
struct Name {
    std::uint64_t hash = 0;
    std::string text;
    ino_t inode = 0;
    bool is_folder = false;

    bool operator<(const Name& other) const {
        return std::tie(hash, text) < std::tie(other.hash, other.text);
    }
    [[nodiscard]] bool can_stay_for(const Name& original) const {
        if (is_folder || original.is_folder) return is_folder == original.is_folder;
        return inode == original.inode && inode != unknown_inode;
    }
};

std::vector<Name> names_in(const fs::path& folder) {
    const std::unique_ptr<DIR, int (*)(DIR*)> stream{::opendir(folder.c_str()), ::closedir};
    if (!stream) fail_on(folder, "read this folder");
    std::vector<Name> names;
    while (true) {
        errno = 0;
        const dirent* entry = ::readdir(stream.get());  // NOLINT(concurrency-mt-unsafe): its own stream
        if (entry == nullptr) break;
        const std::string_view name{static_cast<const char*>(entry->d_name)};
        if (name == "." || name == "..") continue;
        const bool is_folder = entry->d_type == DT_UNKNOWN
                                   ? fs::is_directory(fs::symlink_status(folder / name))
                                   : entry->d_type == DT_DIR;
        names.push_back({hash64(name), std::string{name}, entry->d_ino, is_folder});
    }
    if (errno != 0) fail_on(folder, "read this folder");
    std::ranges::sort(names, std::less{});
    return names;
}

// Renaming over a file would make ext4 write the new one out at once.
void replace_file(const std::string& file, const std::string& next) {
    if (::renameat2(AT_FDCWD, next.c_str(), AT_FDCWD, file.c_str(), RENAME_EXCHANGE) == 0) {
        fs::remove_all(next);
    } else {
        fs::rename(next, file);
    }
}

/// False if the file, or the folder of the link, does not exist.
bool link_or_copy(const std::string& file, const std::string& link) {
    if (::linkat(AT_FDCWD, file.c_str(), AT_FDCWD, link.c_str(), 0) == 0) return true;
    if (errno == ENOENT) return false;
    if (errno == EEXIST) {
        // In one step, as a request that began before the swap may still be on its way here.
        const std::string next = link + ".next";
        const bool exists = link_or_copy(file, next);
        if (exists) replace_file(link, next);
        return exists;
    }
    if (errno != EPERM && errno != EOPNOTSUPP && errno != EXDEV && errno != ENOSYS) fail_on(link, "create");
    if (!fs::exists(fs::symlink_status(file)) || !fs::exists(fs::path{link}.parent_path())) return false;
    fs::remove(link);
    fs::copy(file, link, fs::copy_options::copy_symlinks);
    if (!fs::is_symlink(link)) fs::last_write_time(link, fs::last_write_time(file));
    return true;
}

/// The twin becomes the site, so it takes any owner and mode that the user gave the site's folder.
void make_folder_like(const fs::path& source, const fs::path& twin) {
    struct stat status{};
    if (::stat(source.c_str(), &status) != 0) fail_on(source, "read this folder");
    fs::create_directory(twin);
    if (::chown(twin.c_str(), status.st_uid, status.st_gid) != 0) {
        std::ignore = ::chown(twin.c_str(), static_cast<uid_t>(-1), status.st_gid) == 0;
    }
    ::chmod(twin.c_str(), status.st_mode | S_IRWXU);
}

void mirror_folder(const fs::path& source, const fs::path& twin, const std::string& prefix,
                   const std::function<void(std::string)>& on_file) {
    make_folder_like(source, twin);
    const std::vector<Name> wanted = names_in(source);
    std::vector<bool> is_there(wanted.size());
    auto original = wanted.begin();
    for (const Name& name : names_in(twin)) {
        while (original != wanted.end() && *original < name) ++original;
        if (original != wanted.end() && original->text == name.text && name.can_stay_for(*original)) {
            is_there[static_cast<std::size_t>(original - wanted.begin())] = true;
        } else {
            fs::remove_all(twin / name.text);
        }
    }
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        const std::string& name = wanted[i].text;
        if (wanted[i].is_folder) {
            mirror_folder(source / name, twin / name, prefix + name + '/', on_file);
        } else if (is_there[i] || link_or_copy(source / name, twin / name)) {
            on_file(prefix + name);
        }
    }
}

}  // namespace

void mirror(const fs::path& source, const fs::path& twin, const std::function<void(std::string)>& on_file) {
    if (fs::exists(source)) {
        mirror_folder(source, twin, "", on_file);
    } else {
        fs::remove_all(twin);
        fs::create_directory(twin);
    }
}

void mirror(const fs::path& source, const fs::path& twin, std::span<const std::string> paths,
            unsigned threads) {
    fs::create_directory(twin);
    // Replacing a file mostly waits for the disk, while adding one waits for its folder.
    const bool is_replacing = !fs::is_empty(twin);
    parallel_for(paths.size(), is_replacing && threads > 1 ? 4 * threads : threads, [&](std::size_t i) {
        const std::string file = source.native() + '/' + paths[i];
        const std::string link = twin.native() + '/' + paths[i];
        if (link_or_copy(file, link)) return;
        if (fs::exists(file)) {
            fs::create_directories(fs::path{link}.parent_path());
            link_or_copy(file, link);
        } else {
            remove_with_folders(twin, paths[i]);
        }
    });
}

void remove_with_folders(const fs::path& root, const fs::path& path) {
    fs::remove(root / path);
    for (fs::path folder = path.parent_path(); !folder.empty(); folder = folder.parent_path()) {
        if (::rmdir((root / folder).c_str()) != 0) break;
    }
}

}  // namespace lodpress::stage
