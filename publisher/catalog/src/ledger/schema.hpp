#pragma once

#include <filesystem>

#include "ledger/database.hpp"

// The ledger's tables, and the way to them from each earlier format.
namespace lodpress::catalog {

/// The format of the ledger in `file`, or 0 for an empty database. Throws an Error for a file that is
/// cut short, is no ledger, or has a later format.
int format_of(Database& database, const std::filesystem::path& file);

/// Brings a ledger, or an empty database, to the present format.
void migrate(Database& database, int format, std::string_view standing_manifest);

/// Lets the queries of the present format read an earlier one, without changing the file.
void view_as_present_format(Database& database, int format);

}  // namespace lodpress::catalog
