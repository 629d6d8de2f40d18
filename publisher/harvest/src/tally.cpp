#include "tally.hpp"

#include "lodpress/base/internal/hash.hpp"

namespace lodpress::harvest {

void Tally::add(const records::ListPage& page) {
    if (page.list_size.value_or(0) != 0) promised_ = page.list_size.value_or(0);
    const std::size_t known = identifiers_.size();
    std::uint64_t fingerprint = hash64(page.token);
    for (const std::string& identifier : page.identifiers) {
        fingerprint = hash64(identifier, fingerprint);
        if (identifier.empty()) {
            ++nameless_;
        } else {
            identifiers_.insert(hash64(identifier));
        }
    }
    // A token may come twice where the server keeps the position, but then with other records.
    has_same_page_twice_ = !pages_.insert(fingerprint).second;
    if (identifiers_.size() > known) {
        stale_pages_ = empty_pages_ = 0;
    } else {
        ++(page.identifiers.empty() ? empty_pages_ : stale_pages_);
    }
}

bool Tally::is_well_short() const {
    constexpr std::uint64_t parts = 20;
    return count() < promised_ && promised_ - count() > promised_ / parts;
}

bool Tally::is_endless() const {
    constexpr unsigned most_stale_pages = 5;
    // A repository that filters each page after cutting it sends long runs of empty ones.
    constexpr unsigned most_empty_pages = 1000;
    return has_same_page_twice_ || stale_pages_ >= most_stale_pages || empty_pages_ >= most_empty_pages;
}

}  // namespace lodpress::harvest
