#pragma once

#include <filesystem>
#include <memory>

#include "lodpress/records/reader.hpp"

namespace lodpress::records::harvest {

/// Reads a harvest as the current catalog: for each identifier, the record or deletion notice with the
/// latest datestamp.
std::unique_ptr<Reader> open_folder(const std::filesystem::path& folder, const ReadOptions& options);

}  // namespace lodpress::records::harvest
