#include "disk/shelf.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <thread>

#include "content.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"
#include "sparql/patience.hpp"

namespace lodpress::store {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view work_prefix = "lodpress-work-";

[[noreturn]] void fail_at(const fs::path& path) {
    throw Error{Location{path.string()}, std::generic_category().message(errno)};
}

/// Returns the hash of what was copied, and nothing if it could not be read.
std::optional<std::uint64_t> copy_and_hash(const fs::path& from, const fs::path& to) {
    const Descriptor source{open(from.c_str(), O_RDONLY | O_CLOEXEC)};
    Descriptor target{open(to.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRUSR | S_IWUSR)};
    if (!target.is_open()) fail_at(to);
    std::string block(std::size_t{1} << 20U, '\0');
    std::uint64_t hash = 0;
    while (true) {
        const ssize_t count = read(source.number(), block.data(), block.size());
        if (count < 0) return std::nullopt;
        if (count == 0) break;
        const std::string_view bytes{block.data(), static_cast<std::size_t>(count)};
        hash = hash64(bytes, hash);
        if (!write_all(target.number(), bytes)) fail_at(to);
    }
    if (!target.close()) fail_at(to);
    return hash;
}

std::optional<std::string> content_of(const fs::path& file) {
    try {
        return read_file(file);
    } catch (const Error&) {
        return std::nullopt;
    }
}

void remove_abandoned_work(const fs::path& folder) {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator{folder}) {
        if (entry.path().filename().string().starts_with(work_prefix) &&
            Descriptor::of_folder(entry.path()).try_lock())
            fs::remove_all(entry.path(), ignored);
    }
}

}  // namespace

WorkFolder::WorkFolder(const fs::path& parent) {
    std::string name = fs::absolute(parent / work_prefix).string() + "XXXXXX";
    if (mkdtemp(name.data()) == nullptr) fail_at(parent);
    path_ = name;
    lock_ = Descriptor::of_folder(path_);
    std::ignore = lock_.try_lock();  // nobody else can have it yet
}

WorkFolder::~WorkFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

Shelf::Shelf(const fs::path& publication, const std::function<void()>& while_waiting)
    : folder_{publication / ".lodpress" / "store"} {
    mkdir(folder_.parent_path().c_str(), S_IRWXU);
    mkdir(folder_.c_str(), S_IRWXU);
    is_writable_ = access(folder_.c_str(), R_OK | W_OK | X_OK) == 0;
    lock_ = Descriptor::of_folder(folder_);
    if (!lock_.is_open()) return;
    for (; !lock_.try_lock(); std::this_thread::sleep_for(glance)) while_waiting();
    if (is_writable_) remove_abandoned_work(folder_);
    read_label();
}

fs::path Shelf::room() const {
    return is_writable_ ? folder_ : fs::temp_directory_path();
}

void Shelf::read_label() {
    const std::string text = content_of(folder_ / "label").value_or("");
    const std::vector<std::string_view> lines = split(text, '\n');
    if (lines.size() != 6) return;
    const auto number = [&](std::size_t line) {
        return parse_number<std::uint64_t>(lines[line]).value_or(0);
    };
    label_ = {std::string{lines[0]}, std::string{lines[1]}, number(2), number(3)};
    database_hash_ = number(4);
    subjects_hash_ = number(5);
}

std::optional<Subjects> Shelf::subjects() const {
    const auto text = content_of(folder_ / "subjects");
    if (!text || hash64(*text) != subjects_hash_) return std::nullopt;
    Subjects subjects;
    for_each_line(*text, [&](std::string_view line) {
        const std::size_t space = line.find(' ');
        subjects.emplace(line.substr(0, space),
                         parse_number<std::uint64_t>(line.substr(space + 1)).value_or(0));
    });
    return subjects;
}

bool Shelf::copy_database(const fs::path& to) const {
    if (copy_and_hash(folder_ / "database", to) == database_hash_) return true;
    fs::remove(to);
    return false;
}

void Shelf::empty() const {
    if (!is_writable_) return;
    for (const char* name : {"label", "database", "subjects"}) fs::remove_all(folder_ / name);
}

void Shelf::keep(const Label& label, const Subjects& subjects, const fs::path& database) const {
    if (!is_writable_) return;
    empty();
    std::string text;
    for (const auto& [subject, sum] : subjects) text += fmt::format("{} {}\n", subject, sum);
    write_file(folder_ / "subjects", text);
    const auto hash = copy_and_hash(database, folder_ / "database");
    if (!hash) fail_at(database);
    write_file(folder_ / "label", fmt::format("{}\n{}\n{}\n{}\n{}\n{}\n", label.maker, label.edition,
                                              label.triples, label.vocabulary_hash, *hash, hash64(text)));
}

}  // namespace lodpress::store
