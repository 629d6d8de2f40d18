#include "workspace.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <string>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/stage/internal/file.hpp"

namespace lodpress::publish {

namespace fs = std::filesystem;

Workspace::Workspace(fs::path folder) : folder_{std::move(folder)} {
    for (fs::path missing = folder_; !missing.empty() && !fs::exists(missing);
         missing = missing.parent_path()) {
        made_.insert(made_.begin(), missing);
    }
    if (made_.empty() && !fs::is_directory(folder_)) {
        throw Error{Location{folder_.string()}, "--out needs a folder, and this is a file"};
    }
    std::error_code failure;
    fs::create_directories(folder_, failure);
    if (failure) throw Error{Location{folder_.string()}, "cannot create this folder: " + failure.message()};

    lock_ = Descriptor::of_folder(folder_);
    if (!lock_.is_open()) stage::fail_on(folder_, "open this folder");
    // On a disk that cannot lock a folder, the ledger's own lock still keeps runs apart.
    if (!lock_.try_lock()) {
        throw Error{Location{folder_.string()},
                    "another run of lodpress is publishing to this folder; try again when it has finished"};
    }
    if (fs::is_symlink(site()) || (fs::exists(site()) && !fs::is_directory(site()))) {
        throw Error{Location{site().string()},
                    "this must be a real folder; move it away, or choose another --out"};
    }
    if (!fs::exists(ledger())) made_.push_back(ledger());
}

Workspace::~Workspace() {
    std::error_code ignored;
    fs::remove_all(scratch(), ignored);
    for (; !made_.empty(); made_.pop_back()) {
        if (made_.back() == work()) fs::remove_all(work(), ignored);
        fs::remove(made_.back(), ignored);
    }
}

fs::path Workspace::scratch() const {
    // Named for the process, since the search indexer of a killed run may still be writing to its own.
    return work() / ("run-" + std::to_string(::getpid()));
}

std::string Workspace::standing_manifest() const {
    const fs::path file = (fs::exists(site()) ? site() : set_aside()) / catalog::manifest_name;
    return fs::is_regular_file(file) ? read_file(file) : "";
}

void Workspace::check_unused() const {
    if (fs::exists(site() / catalog::manifest_name)) {
        throw Error{Location{ledger().string()},
                    "the ledger of this publication is missing; restore it, or publish to another folder"};
    }
    for (const char* name : {"site", "hosting", "report"}) {
        const fs::path path = folder_ / name;
        if (!fs::exists(path) || (fs::is_directory(path) && fs::is_empty(path))) continue;
        throw Error{
            Location{path.string()},
            "lodpress did not write this, and will not replace it; move it away, or choose another --out"};
    }
}

void Workspace::prepare() {
    if (fs::create_directory(work())) made_.push_back(work());
    if (fs::exists(set_aside()) && !fs::exists(site())) fs::rename(set_aside(), site());
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator{work()}) {
        if (entry.path() == set_aside() || entry.path().filename().string().starts_with("run-")) {
            fs::remove_all(entry.path(), ignored);
        }
    }
    fs::create_directory(scratch());
}

void Workspace::swap() const {
    if (::renameat2(AT_FDCWD, twin().c_str(), AT_FDCWD, site().c_str(), RENAME_EXCHANGE) == 0) return;
    if (errno == ENOENT) {
        fs::rename(twin(), site());
        return;
    }
    if (errno != EINVAL && errno != ENOSYS && errno != EOPNOTSUPP)
        stage::fail_on(site(), "replace this folder");
    // NFS and some others cannot exchange two names. prepare() mends a kill between these steps.
    fs::rename(site(), set_aside());
    std::error_code failure;
    fs::rename(twin(), site(), failure);
    if (failure) {
        fs::rename(set_aside(), site());
        throw Error{Location{site().string()}, "cannot replace this folder: " + failure.message()};
    }
    // If this fails, the next run makes another twin.
    fs::rename(set_aside(), twin(), failure);
}

void Workspace::install(std::string_view name) const {
    fs::create_directory(folder_ / name);
    for (const fs::directory_entry& file : fs::directory_iterator{scratch() / name}) {
        const fs::path target = folder_ / name / file.path().filename();
        const bool is_same = fs::is_regular_file(target) && fs::file_size(target) == file.file_size() &&
                             read_file(target) == read_file(file.path());
        if (!is_same) fs::rename(file.path(), target);
    }
}

}  // namespace lodpress::publish
