#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace lodpress::harvest {

/// What is left out is as in the folder's last harvest.
struct Options {
    std::string url;
    std::filesystem::path folder;
    std::optional<std::string> prefix;
    std::optional<std::string> set;
    std::optional<std::string> since;
    /// Fetches everything, and at the end forgets what earlier harvests fetched.
    bool is_full = false;
    /// Takes a list for whole although it is empty, or shorter than the repository said.
    bool accepts_short = false;
    std::string ca_file;  ///< certificates to trust instead of the system's
    /// How far before the last harvest the next one starts, since repositories index late.
    unsigned overlap_days = 3;
    unsigned retries = 5;
    unsigned timeout_seconds = 120;
    std::function<void(std::string_view)> on_notice = [](std::string_view) {};
    std::function<void(std::uint64_t records)> on_progress = [](std::uint64_t) {};
};

/// Of this run alone.
struct Result {
    std::uint64_t pages = 0;
    std::uint64_t records = 0;
    std::uint64_t deletions = 0;
    std::string since;  ///< empty if everything was asked for
};

/// Fetches records by OAI-PMH. After an Error the folder has all its earlier pages and those fetched so
/// far, is marked as not finished, and the same call goes on from there.
Result fetch(const Options& options);

}  // namespace lodpress::harvest
