#include "ledger/undo.hpp"

#include <fmt/core.h>

#include <array>

namespace lodpress::catalog {
namespace {

struct Table {
    std::string_view name;
    std::string_view key;
    std::string_view other_column;  ///< one that is never NULL
};

constexpr std::array tables{Table{"settings", "name", "value"}, Table{"records", "key", "change"},
                            Table{"graphs", "id", "published"}, Table{"mentions", "hash", "iri"}};

void for_each_table(Database& database, std::string_view script) {
    for (const Table& table : tables) {
        database.execute(fmt::format(fmt::runtime(script), fmt::arg("table", table.name),
                                     fmt::arg("key", table.key), fmt::arg("other", table.other_column)));
    }
}

bool has_table(Database& database, std::string_view name) {
    return database.query("SELECT 1 FROM sqlite_schema WHERE name = ?", name).next();
}

bool was_empty(Database& database) {
    return has_table(database, "formerly_empty");
}

void stop_keeping_former_rows(Database& database) {
    for_each_table(database, R"(
        DROP TRIGGER IF EXISTS removed_from_{table};
        DROP TRIGGER IF EXISTS added_to_{table};
    )");
}

}  // namespace

void start_keeping_former_rows(Database& database) {
    // The ledger never uses UPDATE, and with this pragma a REPLACE counts as a DELETE and an INSERT.
    database.execute("PRAGMA recursive_triggers = ON");
    for_each_table(database, R"(
        CREATE TABLE former_{table} AS SELECT * FROM {table} WHERE FALSE;
        CREATE INDEX former_{table}_keys ON former_{table} ({key});
        CREATE TEMP TRIGGER removed_from_{table} BEFORE DELETE ON {table}
            WHEN NOT EXISTS (SELECT 1 FROM former_{table} WHERE {key} = old.{key})
            BEGIN INSERT INTO former_{table} SELECT * FROM {table} WHERE {key} = old.{key}; END;
        CREATE TEMP TRIGGER added_to_{table} AFTER INSERT ON {table}
            WHEN NOT EXISTS (SELECT 1 FROM former_{table} WHERE {key} = new.{key})
            BEGIN INSERT INTO former_{table} ({key}) VALUES (new.{key}); END;
    )");
}

void mark_as_formerly_empty(Database& database) {
    database.execute("CREATE TABLE formerly_empty (nothing_kept)");
}

bool has_former_rows(Database& database) {
    return was_empty(database) || has_table(database, "former_settings");
}

std::optional<std::string> former_value(Database& database, std::string_view name) {
    if (was_empty(database)) return "";
    Query query = database.query("SELECT value FROM former_settings WHERE name = ?", name);
    return query.next() ? std::optional{query.text(0)} : std::nullopt;
}

void restore_former_rows(Database& database) {
    stop_keeping_former_rows(database);
    if (was_empty(database)) {
        for_each_table(database, "DROP TABLE {table}");
    } else {
        for_each_table(database, R"(
            DELETE FROM {table} WHERE {key} IN (SELECT {key} FROM former_{table});
            INSERT INTO {table} SELECT * FROM former_{table} WHERE {other} IS NOT NULL;
        )");
    }
    drop_former_rows(database);
}

void drop_former_rows(Database& database) {
    stop_keeping_former_rows(database);
    database.execute("DROP TABLE IF EXISTS formerly_empty");
    for_each_table(database, "DROP TABLE IF EXISTS former_{table}");
}

}  // namespace lodpress::catalog
