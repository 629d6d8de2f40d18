#pragma once

#include <map>
#include <vector>

#include "lodpress/catalog/internal/snapshot.hpp"
#include "oai/request.hpp"

namespace lodpress::exports::oai {

/// The headers of a snapshot's records in the order of lists, and its sets. With it, a page takes the same
/// time wherever it is and however few records a set has.
class Index {
public:
    explicit Index(const catalog::Snapshot& snapshot);

    struct Set {
        std::string name;
        std::vector<std::uint32_t> members;  ///< places in `items_`, in order
    };
    using Sets = std::map<std::string, Set, std::less<>>;

    struct Item {
        Position position;
        bool is_deleted = false;
        std::vector<const std::string*> sets;
    };

    struct Page {
        std::vector<const Item*> items;
        std::size_t left = 0;  ///< with those of this page
    };

    [[nodiscard]] Page page(const Rest& rest, std::size_t most) const;
    /// Null if the catalog never had that record.
    [[nodiscard]] const Item* find(const catalog::LedgerEntry& entry) const;
    [[nodiscard]] const Sets& sets() const { return sets_; }
    [[nodiscard]] std::int64_t earliest() const {
        return items_.empty() ? 0 : items_.front().position.stamped;
    }

private:
    void add_to_set(Item& item, const std::string& spec, std::string_view name);
    void add_to_parents(Item& item, const catalog::LedgerEntry& entry, const catalog::Snapshot& snapshot);

    std::vector<Item> items_;
    std::vector<std::uint32_t> deleted_;
    Sets sets_;
};

}  // namespace lodpress::exports::oai
