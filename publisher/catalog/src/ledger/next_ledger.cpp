#include "lodpress/catalog/internal/next_ledger.hpp"

#include <fcntl.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ledger/schema.hpp"
#include "lodpress/base/internal/descriptor.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/publication.hpp"

namespace lodpress::catalog {
namespace {

namespace fs = std::filesystem;

// The copy needs no journal, since it counts only once it is whole. With secure_delete, nothing of a
// withdrawn record stays in its free pages.
constexpr const char* opening = R"(
    PRAGMA page_size = 16384;
    PRAGMA journal_mode = OFF;
    PRAGMA cache_size = -65536;
    PRAGMA secure_delete = ON;
    PRAGMA temp_store = MEMORY;
    BEGIN IMMEDIATE;
)";

fs::path copy_of(const fs::path& file) {
    return file.native() + "-next";
}

/// std::filesystem::copy_file would report a full disk as an error of input and output.
void copy_bytes(const fs::path& from, const fs::path& to) {
    constexpr std::size_t step = std::size_t{1} << 30U;
    const auto mode = static_cast<mode_t>(fs::status(from).permissions());
    const Descriptor source{::open(from.c_str(), O_RDONLY | O_CLOEXEC)};
    const Descriptor copy{source.is_open() ? ::open(to.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode)
                                           : -1};
    ssize_t sent = copy.is_open() ? 1 : -1;
    while (sent > 0) sent = ::sendfile(copy.number(), source.number(), nullptr, step);
    if (sent < 0) throw fs::filesystem_error{"cannot copy", to, {errno, std::generic_category()}};
    ::fchmod(copy.number(), mode);
    // The disk takes the copy while the site is made, so that the commit has little to wait for.
    ::sync_file_range(copy.number(), 0, 0, SYNC_FILE_RANGE_WRITE);
}

}  // namespace

NextLedger::NextLedger(const fs::path& file, std::string_view standing_manifest) {
    if (!file.empty()) {
        file_ = fs::weakly_canonical(file);
        // This lock keeps runs apart on a disk that cannot lock a folder. It lets readers in.
        lock_ = std::make_unique<Database>(file_, Database::Mode::write, file_.string());
        lock_->execute("PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE");
        fs::remove(copy_of(file_));
        opened_ = open(file_, standing_manifest);
    }
    try {
        if (stored_format_ < format_version || opened_ != file_)
            migrate(changing(), stored_format_, standing_manifest);
    } catch (...) {
        drop_copy();
        throw;
    }
    is_new_ = setting(manifest_name).empty();
}

NextLedger::~NextLedger() {
    drop_copy();
}

void NextLedger::drop_copy() noexcept {
    database_.reset();
    std::error_code ignored;
    if (!copy_.empty()) fs::remove(copy_, ignored);
}

Database& NextLedger::changing() {
    if (std::exchange(is_changing_, true)) return *database_;
    const std::scoped_lock lock{mutex_};
    if (!file_.empty()) {
        copy_ = copy_of(file_);
        copy_bytes(opened_, copy_);
        // Closing any descriptor of a file, as the copying did, ends the process's locks on it.
        lock_->execute("ROLLBACK; BEGIN IMMEDIATE");
    }
    database_ = std::make_unique<Database>(copy_, Database::Mode::write, file_.string());
    database_->execute(opening);
    return *database_;
}

void NextLedger::set(std::string_view name, std::string_view value) {
    if (setting(name) == value) return;
    changing().query("REPLACE INTO settings VALUES (?, ?)", name, Blob{value}).next();
}

void NextLedger::put(const LedgerEntry& entry) {
    std::string summary;
    std::string details;
    entry.summary.pack(summary);
    entry.summary.pack_details(details);
    changing()
        .query("REPLACE INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", entry.key,
               entry.profile, change_name(entry.change), entry.revision, entry.created, entry.modified,
               entry.content_hash, entry.stored_hash, entry.graphs, Blob{summary}, entry.stamped,
               entry.source_hash, Blob{details})
        .next();
}

std::int64_t NextLedger::add(const StoredGraphs& graphs, const StoredSource& source) {
    Database& database = changing();
    database.query("INSERT INTO graphs VALUES (NULL, ?, ?)", Blob{graphs.published}, Blob{graphs.shown})
        .next();
    const std::int64_t row = database.last_row();
    database
        .query("INSERT INTO sources VALUES (?, ?, ?, ?, ?)", row, Blob{source.values}, Blob{source.origins},
               static_cast<std::int64_t>(source.original.format), Blob{source.original.bytes})
        .next();
    return row;
}

void NextLedger::remove_row(std::int64_t row) {
    changing().query("DELETE FROM graphs WHERE id = ?", row).next();
    changing().query("DELETE FROM sources WHERE id = ?", row).next();
}

void NextLedger::add(const Mention& mention) {
    changing()
        .query("INSERT INTO mentions VALUES (?, ?, ?, ?, ?, ?)", mention.hash, mention.iri, mention.label,
               mention.scheme, mention.link, Blob{mention.graph})
        .next();
}

void NextLedger::remove_mention(std::uint64_t hash) {
    changing().query("DELETE FROM mentions WHERE hash = ?", hash).next();
}

void NextLedger::put(const Redirect& redirect) {
    if (redirect.successors.empty()) {
        changing().query("DELETE FROM redirects WHERE path = ?", redirect.path).next();
    } else {
        changing()
            .query("REPLACE INTO redirects VALUES (?, ?)", redirect.path, join(redirect.successors, "\n"))
            .next();
    }
}

void NextLedger::restamp(std::int64_t start, std::int64_t end) {
    if (is_changing_ && !is_new_ && end > start)
        database_->query("UPDATE records SET stamped = ? WHERE stamped = ?", end, start).next();
}

bool Ledger::is_being_replaced(const fs::path& file) {
    std::error_code ignored;
    const fs::path real = fs::weakly_canonical(file, ignored);
    return fs::exists(copy_of(real), ignored) || fs::exists(former_of(real), ignored);
}

void NextLedger::commit() {
    if (copy_.empty()) return;
    database_->execute("COMMIT; BEGIN IMMEDIATE");
    if (const fs::path former = former_of(file_); opened_ != former) {
        fs::remove(former);
        std::error_code no_links;
        fs::create_hard_link(file_, former, no_links);
        if (no_links) fs::rename(file_, former);
    }
    fs::rename(copy_, file_);
    copy_.clear();
    ::fsync(Descriptor::of_folder(file_.parent_path()).number());
}

void NextLedger::undo() {
    if (is_changing_ && copy_.empty()) fs::rename(former_of(file_), file_);
}

void NextLedger::confirm() {
    fs::remove(former_of(file_));
}

}  // namespace lodpress::catalog
