#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/catalog/internal/revision.hpp"

namespace lodpress::catalog {

/// Something that has a page, as lists show it.
struct Item {
    std::string path;  ///< under the site, without an extension
    std::string_view label;
    std::string_view byline;
    std::string_view date;
    std::uint64_t count = 0;  ///< of its records, if it has any
    std::string sort_key;
    std::uint64_t hash = 0;  ///< of all the above

    /// Sets `sort_key` and `hash` from the rest.
    void seal();
};
using Items = std::vector<const Item*>;

struct Record : Item {
    const LedgerEntry* entry = nullptr;
    Items linked;     ///< the published records that it refers to, by path
    Items referrers;  ///< those that refer to it, by title

    /// A hash of its triples, its dates and what lists show of it.
    [[nodiscard]] std::uint64_t signature() const;
};

/// An agent, subject, place or collection, or anything else that records describe. Its `path` is its
/// whole IRI if that is not ours.
struct Node : Item {
    bool has_page = false;
    std::string_view scheme;
    std::vector<const Mention*> mentions;
    std::uint64_t signature = 0;          ///< of the mentions
    Items records;                        ///< newest first
    std::vector<std::string_view> links;  ///< the property from each of them
};

/// The publication's records and nodes, linked and sorted. It refers to `contents`.
class Catalog {
public:
    explicit Catalog(const Contents& contents);
    Catalog(const Catalog&) = delete;
    Catalog& operator=(const Catalog&) = delete;
    ~Catalog() = default;

    /// With the withdrawn ones.
    [[nodiscard]] const std::vector<LedgerEntry>& entries() const { return contents_.entries; }
    /// These two are in the order of their paths.
    [[nodiscard]] const std::vector<Record>& records() const { return records_; }
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }

    [[nodiscard]] const Items& by_title() const { return by_title_; }
    [[nodiscard]] const std::map<int, Items>& by_year() const { return by_year_; }
    /// The nodes with pages under a folder such as `agents/`, by label.
    [[nodiscard]] const Items& nodes_in(std::string_view folder) const;
    /// The concepts of each scheme, by label.
    [[nodiscard]] const std::map<std::string_view, Items>& schemes() const { return schemes_; }

private:
    void add_records();
    void link_records(const std::vector<Record*>& by_title);
    void add_nodes(std::vector<Record*> by_title);
    void sort_nodes();

    const Contents& contents_;
    std::vector<Record> records_;
    std::vector<Node> nodes_;
    Items by_title_;
    std::map<int, Items> by_year_;
    std::map<std::string_view, Items> folders_;
    std::map<std::string_view, Items> schemes_;
};

}  // namespace lodpress::catalog
