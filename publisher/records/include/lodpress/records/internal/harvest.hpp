#pragma once

#include <filesystem>

namespace lodpress::records {

/// Whether `harvest` wrote this folder, which open_reader() then reads as one catalog.
bool is_harvest_folder(const std::filesystem::path& folder);

}  // namespace lodpress::records
