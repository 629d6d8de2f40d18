#include "ledger/database.hpp"

#include <fmt/core.h>
#include <sqlite3.h>

#include <system_error>

#include "lodpress/base/error.hpp"

namespace lodpress::catalog {
namespace {

constexpr int patience_ms = 10'000;  // with another writer

// SQLite binds NULL for a null pointer, which an empty view may have.
const char* start_of(std::string_view bytes) {
    return bytes.empty() ? "" : bytes.data();
}

}  // namespace

Query::~Query() {
    sqlite3_reset(statement_);
}

bool Query::next() {
    const int status = sqlite3_step(statement_);
    if (status != SQLITE_ROW && status != SQLITE_DONE) database_.check(status);
    return status == SQLITE_ROW;
}

std::int64_t Query::number(int column) const {
    return sqlite3_column_int64(statement_, column);
}

std::string_view Query::bytes(int column) const {
    const auto* start = static_cast<const char*>(sqlite3_column_blob(statement_, column));
    return {start, static_cast<std::size_t>(sqlite3_column_bytes(statement_, column))};
}

void Query::bind(std::int64_t number) {
    database_.check(sqlite3_bind_int64(statement_, ++bound_, number));
}

void Query::bind(std::string_view text) {
    database_.check(
        sqlite3_bind_text64(statement_, ++bound_, start_of(text), text.size(), nullptr, SQLITE_UTF8));
}

void Query::bind(Blob blob) {
    database_.check(
        sqlite3_bind_blob64(statement_, ++bound_, start_of(blob.bytes), blob.bytes.size(), nullptr));
}

void Database::Close::operator()(sqlite3* connection) const {
    sqlite3_close(connection);
}

void Database::Close::operator()(sqlite3_stmt* statement) const {
    sqlite3_finalize(statement);
}

Database::Database(const std::filesystem::path& file, Mode mode, std::string name) : name_{std::move(name)} {
    // An absolute path cannot be taken for a "file:" URI.
    const std::string target = file.empty() ? ":memory:" : std::filesystem::absolute(file).string();
    sqlite3* connection = nullptr;
    const int access = mode == Mode::read ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE;
    const int status = sqlite3_open_v2(target.c_str(), &connection, access | SQLITE_OPEN_NOMUTEX, nullptr);
    connection_.reset(connection);
    check(status);
    sqlite3_busy_timeout(connection, patience_ms);
}

void Database::execute(const std::string& script) {
    check(sqlite3_exec(connection_.get(), script.c_str(), nullptr, nullptr, nullptr));
}

std::int64_t Database::number(const char* sql) {
    Query row = query(sql);
    return row.next() ? row.number(0) : 0;
}

bool Database::has_table(std::string_view name) {
    return query("SELECT 1 FROM sqlite_schema WHERE name = ?", name).next();
}

std::int64_t Database::last_row() const {
    return sqlite3_last_insert_rowid(connection_.get());
}

sqlite3_stmt* Database::prepared(const char* sql) {
    auto& statement = statements_[sql];
    if (!statement) {
        sqlite3_stmt* fresh = nullptr;
        check(sqlite3_prepare_v2(connection_.get(), sql, -1, &fresh, nullptr));
        statement.reset(fresh);
    }
    return statement.get();
}

void Database::fail(std::string_view message) const {
    throw Error{Location{name_}, message};
}

void Database::check(int status) const {
    if (status == SQLITE_OK) return;
    if (status == SQLITE_BUSY) fail("another program is using the ledger; try again when it has finished");
    if (status == SQLITE_FULL) fail("cannot write the ledger: No space left on device");
    if (status == SQLITE_NOTADB || status == SQLITE_CORRUPT) {
        fail("this file is damaged, or is no ledger; restore it from a backup");
    }
    const int cause = sqlite3_system_errno(connection_.get());
    fail(fmt::format("cannot use the ledger: {}", cause != 0 ? std::generic_category().message(cause)
                                                             : sqlite3_errmsg(connection_.get())));
}

}  // namespace lodpress::catalog
