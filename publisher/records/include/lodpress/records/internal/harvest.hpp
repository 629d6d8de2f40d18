#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace lodpress::records {

/// Whether `harvest` wrote this folder, which open_reader() then reads as one catalog.
bool is_harvest_folder(const std::filesystem::path& folder);

/// What is left out is as in the folder's last harvest.
struct HarvestOptions {
    std::string url;
    std::filesystem::path folder;
    std::optional<std::string> prefix;
    std::optional<std::string> set;
    std::optional<std::string> since;
    /// Fetches everything, and at the end forgets what earlier harvests fetched.
    bool is_full = false;
    unsigned retries = 5;
    unsigned timeout_seconds = 120;
    std::function<void(std::string_view)> on_notice = [](std::string_view) {};
    std::function<void(std::uint64_t records)> on_progress = [](std::uint64_t) {};
};

/// Of this run alone.
struct HarvestResult {
    std::uint64_t pages = 0;
    std::uint64_t records = 0;
    std::uint64_t deletions = 0;
    std::string since;  ///< empty if everything was asked for
};

/// Fetches records by OAI-PMH. After an Error the folder has the pages so far, is marked as not
/// finished, and the same call goes on from there.
HarvestResult harvest_records(const HarvestOptions& options);

}  // namespace lodpress::records
