#include "ledger/schema.hpp"

#include <fmt/core.h>

#include <array>

#include "lodpress/catalog/internal/ledger.hpp"
#include "lodpress/catalog/internal/publication.hpp"

namespace lodpress::catalog {
namespace {

constexpr std::int64_t application_id = 0x4C4F4450;  // "LODP"

constexpr const char* format_1 = R"(
    CREATE TABLE settings (name TEXT PRIMARY KEY, value BLOB NOT NULL);
    CREATE TABLE records (
        key TEXT PRIMARY KEY, profile TEXT NOT NULL, change TEXT NOT NULL, revision INTEGER NOT NULL,
        created INTEGER NOT NULL, modified INTEGER NOT NULL, content_hash INTEGER NOT NULL,
        stored_hash INTEGER NOT NULL, graphs INTEGER NOT NULL, summary BLOB NOT NULL
    ) WITHOUT ROWID;
    CREATE TABLE graphs (id INTEGER PRIMARY KEY, published BLOB NOT NULL, shown BLOB NOT NULL);
    CREATE TABLE mentions (
        hash INTEGER PRIMARY KEY, iri TEXT NOT NULL, label TEXT NOT NULL, scheme TEXT NOT NULL,
        link TEXT NOT NULL, graph BLOB NOT NULL
    );
)";

constexpr const char* format_2_tables = R"(
    CREATE {0} TABLE sources (
        id INTEGER PRIMARY KEY, "values" BLOB NOT NULL, origins BLOB NOT NULL,
        original_format INTEGER NOT NULL, original BLOB NOT NULL
    );
    CREATE {0} TABLE redirects (path TEXT PRIMARY KEY, successors TEXT NOT NULL) WITHOUT ROWID;
)";

constexpr const char* format_2_columns = R"(
    ALTER TABLE records ADD COLUMN stamped INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE records ADD COLUMN source_hash INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE records ADD COLUMN details BLOB NOT NULL DEFAULT '';
    UPDATE records SET stamped = modified;
    CREATE INDEX records_by_date ON records (stamped, key);
    CREATE INDEX records_by_revision ON records (revision, key);
)";

std::string manifest_in(Query row) {
    return row.next() ? row.text(0) : "";
}

/// Format 1 kept copies of the changed rows until its site was up, and a run that was killed left them.
void settle_former_rows(Database& database, std::string_view standing_manifest) {
    struct Table {
        std::string_view name;
        std::string_view key;
        std::string_view other_column;  ///< NULL in the copy of a row that was added
    };
    constexpr std::array tables{Table{"settings", "name", "value"}, Table{"records", "key", "change"},
                                Table{"graphs", "id", "published"}, Table{"mentions", "hash", "iri"}};
    const bool was_empty = database.has_table("formerly_empty");
    if (!was_empty && !database.has_table("former_settings")) return;
    const std::string latest =
        manifest_in(database.query("SELECT value FROM settings WHERE name = ?", manifest_name));
    const std::string former =
        was_empty
            ? ""
            : manifest_in(database.query("SELECT value FROM former_settings WHERE name = ?", manifest_name));
    const bool never_went_up =
        standing_manifest != latest && standing_manifest == former && (was_empty || !former.empty());
    for (const Table& table : tables) {
        if (never_went_up && was_empty) {
            database.execute(fmt::format("DELETE FROM {}", table.name));
        } else if (never_went_up) {
            database.execute(fmt::format(R"(DELETE FROM {0} WHERE {1} IN (SELECT {1} FROM former_{0});
                                            INSERT INTO {0} SELECT * FROM former_{0} WHERE {2} IS NOT NULL)",
                                         table.name, table.key, table.other_column));
        }
        database.execute(fmt::format("DROP TABLE IF EXISTS former_{}", table.name));
    }
    database.execute("DROP TABLE IF EXISTS formerly_empty");
}

}  // namespace

int format_of(Database& database, const std::filesystem::path& file) {
    const bool is_empty = database.number("SELECT count(*) FROM sqlite_schema") == 0;
    // SQLite itself reads the missing end of a last page as zeros.
    const auto page_size = static_cast<std::uintmax_t>(database.number("PRAGMA page_size"));
    if (!file.empty() && std::filesystem::file_size(file) % page_size != 0)
        database.fail("this ledger is cut short; restore it from a backup");
    if (is_empty) return 0;
    if (database.number("PRAGMA application_id") != application_id)
        database.fail("this database is not a ledger of lodpress; publish to another folder");
    const std::int64_t format = database.number("PRAGMA user_version");
    if (format > Ledger::format_version) {
        database.fail(
            fmt::format("a later version of lodpress wrote this ledger (format {}, and this version "
                        "reads up to {}); upgrade lodpress",
                        format, Ledger::format_version));
    }
    return static_cast<int>(format);
}

void migrate(Database& database, int format, std::string_view standing_manifest) {
    if (format < 1) database.execute(format_1);
    if (format < 2) {
        settle_former_rows(database, standing_manifest);
        database.execute(fmt::format(format_2_tables, "") + format_2_columns);
    }
    database.execute(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", application_id,
                                 Ledger::format_version));
}

void view_as_present_format(Database& database, int format) {
    if (format >= 2) return;
    database.execute(fmt::format(format_2_tables, "TEMP") +
                     "CREATE TEMP VIEW records AS SELECT *, modified AS stamped, 0 AS source_hash, '' AS "
                     "details FROM main.records");
}

}  // namespace lodpress::catalog
