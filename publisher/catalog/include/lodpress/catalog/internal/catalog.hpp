#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/catalog/internal/collation.hpp"
#include "lodpress/catalog/internal/revision.hpp"

namespace lodpress::catalog {

/// Something that has a page, as lists show it.
struct Item {
    std::string path;  ///< under the site, without an extension
    std::string_view label;
    std::string_view byline;
    std::string date;            ///< in words
    std::uint64_t count = 0;     ///< of its records, if it has any
    std::string_view thumbnail;  ///< as Pictures has it
    std::string_view filing;     ///< the part of the label that it is sorted by
    std::uint64_t hash = 0;      ///< of all the above
    std::string_view fragment;   ///< with its `#`, if it shares its page

    /// Sets `hash` from the rest.
    void seal();
};
using Items = std::vector<const Item*>;

/// The years of a record's date. One of them is missing where the date is open at that end.
struct Years {
    std::optional<int> first;
    std::optional<int> last;

    [[nodiscard]] bool is_known() const { return first || last; }
    [[nodiscard]] bool is_single() const { return first && first == last; }
    /// As EDTF has it: `1950`, `1801/1900` or `2020/`.
    [[nodiscard]] std::string text() const;
    friend auto operator<=>(const Years&, const Years&) = default;
};

struct Record : Item {
    const LedgerEntry* entry = nullptr;
    Items linked;     ///< the published records that it refers to, by path
    Items referrers;  ///< those that refer to it, by title
    Items authors;    ///< the nodes of its creators and contributors

    [[nodiscard]] Years years() const;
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
    bool is_class_number = false;
    Items broader;   ///< its broader subjects, or the bodies that it belongs to
    Items narrower;  ///< the other way round, by label
};

/// Whether one of Node::links is from a record to its creator or contributor.
bool is_authorship(std::string_view link);

/// The publication's records and nodes, linked and sorted. It refers to `contents`.
class Catalog {
public:
    /// `language` is a tag that settles the order. Its articles count for records that name no language.
    explicit Catalog(const Contents& contents, const std::string& language = {});
    Catalog(const Catalog&) = delete;
    Catalog& operator=(const Catalog&) = delete;
    ~Catalog() = default;

    /// With the withdrawn ones.
    [[nodiscard]] const std::vector<LedgerEntry>& entries() const { return contents_.entries; }
    [[nodiscard]] const std::vector<Redirect>& redirects() const { return contents_.redirects; }
    /// These two are in the order of their paths.
    [[nodiscard]] const std::vector<Record>& records() const { return records_; }
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
    /// `item` is from a list of this catalog's records.
    [[nodiscard]] const Record& record_of(const Item& item) const;

    [[nodiscard]] const Items& by_title() const { return by_title_; }
    /// Newest first, and those with no date last.
    [[nodiscard]] const Items& by_date() const { return by_date_; }
    [[nodiscard]] const std::map<Years, Items>& by_years() const { return by_years_; }
    /// The nodes with pages under a folder such as `agents/`, by label, without class numbers.
    [[nodiscard]] const Items& nodes_in(std::string_view folder) const;
    [[nodiscard]] const Items& class_numbers() const { return class_numbers_; }
    /// The initials of items that are in the order of their labels.
    [[nodiscard]] std::vector<Collation::Section> sections_of(const Items& items) const;
    /// The concepts of each scheme, by label.
    [[nodiscard]] const std::map<std::string_view, Items>& schemes() const { return schemes_; }

private:
    [[nodiscard]] bool sorts_before(const Item* a, const Item* b) const;
    void add_records(std::string_view language);
    void link_records(const std::vector<Record*>& by_title);
    void add_nodes(std::vector<Record*> by_title);
    void sort_nodes();
    void link_nodes(const std::vector<Node*>& by_label);

    const Contents& contents_;
    Collation collation_;
    std::vector<Record> records_;
    std::vector<Node> nodes_;
    Items by_title_;
    Items by_date_;
    std::map<Years, Items> by_years_;
    Items class_numbers_;
    std::map<std::string_view, Items> folders_;
    std::map<std::string_view, Items> schemes_;
};

}  // namespace lodpress::catalog
