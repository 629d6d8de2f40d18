#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

// A harvest folder and its pages: what the harvester shares with the reader.
namespace lodpress::records {

/// Whether `harvest` wrote this folder, which open_reader() then reads as one catalog.
bool is_harvest_folder(const std::filesystem::path& folder);

/// What harvest.json says. Pages outside its range are leftovers, and are never read.
struct HarvestState {
    std::string url;
    std::string prefix;
    std::string set;
    std::uint64_t first_page = 1;
    std::uint64_t last_page = 0;
    bool is_finished = false;
    std::string complete_to;  ///< the day on which the last finished list with anything in it was begun

    // The list that is being fetched.
    std::string list_since;
    std::string list_begun;
    std::uint64_t list_first_page = 1;
    std::string token;
    bool is_full = false;

    static HarvestState load(const std::filesystem::path& folder);
    void save(const std::filesystem::path& folder) const;
};

std::filesystem::path page_path(const std::filesystem::path& folder, std::uint64_t page);

/// What an answer to OAI-PMH's ListRecords says, apart from its metadata.
struct ListPage {
    std::string fault;  ///< why it is no whole answer; empty if it is
    std::string date;
    std::string token;                       ///< empty on the last page
    std::optional<std::uint64_t> list_size;  ///< `completeListSize`
    std::string error_code;
    std::string error_message;
    /// Of each record and deletion notice; empty where damage hides it.
    std::vector<std::string> identifiers;
    std::uint64_t deletions = 0;
    /// The element that its records are made of, if no reader takes any of them.
    std::string unread_element;
};

ListPage examine_list_page(const std::string& body);

}  // namespace lodpress::records
