#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace lodpress::records::harvest {

/// What harvest.json says. Pages outside its range are leftovers, and are never read.
struct State {
    std::string url;
    std::string prefix;
    std::string set;
    std::uint64_t first_page = 1;
    std::uint64_t last_page = 0;
    bool is_finished = false;
    std::string complete_to;  ///< the day on which the last finished list was begun

    // The list that is being fetched.
    std::string list_since;
    std::string list_begun;
    std::uint64_t list_first_page = 1;
    std::string token;
    bool is_full = false;

    static State load(const std::filesystem::path& folder);
    void save(const std::filesystem::path& folder) const;
};

std::filesystem::path page_path(const std::filesystem::path& folder, std::uint64_t page);

}  // namespace lodpress::records::harvest
