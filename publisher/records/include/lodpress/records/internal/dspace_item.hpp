#pragma once

#include <filesystem>

namespace lodpress::records {

/// Whether this is a `metadata_*.xml` that is read with the `dublin_core.xml` beside it.
bool is_read_with_dspace_item(const std::filesystem::path& file);

}  // namespace lodpress::records
