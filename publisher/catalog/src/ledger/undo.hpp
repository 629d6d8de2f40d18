#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "ledger/database.hpp"

// Lets a commit be taken back. Each row that it changes has its former self in a table former_TABLE,
// where a row that was added has only its key.
namespace lodpress::catalog {

/// Keeps the former self of each row that changes from now on.
void start_keeping_former_rows(Database& database);
/// For a ledger that had nothing before, which needs no copies.
void mark_as_formerly_empty(Database& database);

bool has_former_rows(Database& database);
/// What a setting was, with "" for one that was not set; nothing if it has not changed.
std::optional<std::string> former_value(Database& database, std::string_view name);

/// Of a ledger that was formerly empty, this leaves not even the tables.
void restore_former_rows(Database& database);
void drop_former_rows(Database& database);

}  // namespace lodpress::catalog
