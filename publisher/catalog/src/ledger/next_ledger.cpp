#include "lodpress/catalog/internal/next_ledger.hpp"

#include <fcntl.h>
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

/// The disk takes the copy while the site is made, so that the commit has little to wait for.
void start_writing_out(const fs::path& file) {
    const Descriptor descriptor{::open(file.c_str(), O_RDONLY | O_CLOEXEC)};
    ::sync_file_range(descriptor.number(), 0, 0, SYNC_FILE_RANGE_WRITE);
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
    if (stored_format_ < format_version || opened_ != file_)
        migrate(changing(), stored_format_, standing_manifest);
    is_new_ = setting(manifest_name).empty();
}

NextLedger::~NextLedger() {
    database_.reset();
    std::error_code ignored;
    if (!copy_.empty()) fs::remove(copy_, ignored);
}

Database& NextLedger::changing() {
    if (std::exchange(is_changing_, true)) return *database_;
    const std::scoped_lock lock{mutex_};
    if (!file_.empty()) {
        const fs::path copy = copy_of(file_);
        try {
            fs::copy_file(opened_, copy);
            start_writing_out(copy);
            // Closing any descriptor of a file, as the copying did, ends the process's locks on it.
            lock_->execute("ROLLBACK; BEGIN IMMEDIATE");
        } catch (...) {
            std::error_code ignored;
            fs::remove(copy, ignored);
            throw;
        }
        copy_ = copy;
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
    entry.summary.pack(summary);
    changing()
        .query("REPLACE INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", entry.key, entry.profile,
               change_name(entry.change), entry.revision, entry.created, entry.modified, entry.content_hash,
               entry.stored_hash, entry.graphs, Blob{summary}, entry.stamped, entry.source_hash)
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
