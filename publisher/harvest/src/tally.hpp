#pragma once

#include <cstdint>
#include <unordered_set>

#include "lodpress/records/internal/harvest.hpp"

namespace lodpress::harvest {

/// What one list has given so far, to tell whether it is getting anywhere and whether it is whole.
class Tally {
public:
    void add(const records::ListPage& page);

    /// The different records and deletion notices.
    [[nodiscard]] std::uint64_t count() const { return identifiers_.size() + nameless_; }
    /// The size that the repository last gave for the list; 0 if it gave none.
    [[nodiscard]] std::uint64_t promised() const { return promised_; }
    [[nodiscard]] bool has_all_promised() const { return promised_ != 0 && count() >= promised_; }
    /// By more than a twentieth: the size may be an estimate, and records may go while a list is fetched.
    [[nodiscard]] bool is_well_short() const;
    /// Whether its pages have stopped bringing anything new.
    [[nodiscard]] bool is_endless() const;

private:
    std::unordered_set<std::uint64_t> identifiers_;  // their hashes
    std::unordered_set<std::uint64_t> pages_;        // a hash of each one's identifiers and token
    std::uint64_t nameless_ = 0;
    std::uint64_t promised_ = 0;
    bool has_same_page_twice_ = false;
    // Since the last new identifier.
    unsigned stale_pages_ = 0;
    unsigned empty_pages_ = 0;
};

}  // namespace lodpress::harvest
