#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "authority_ids.hpp"
#include "spellings.hpp"

namespace lodpress::entities {

/// Sorts spellings into things. A cluster goes by the position of one of its spellings, its root.
class Clusters {
public:
    using Id = std::uint32_t;

    /// `is_node` is false for a spelling that is a record, and so in no cluster with others.
    Clusters(const Spellings& spellings, const std::vector<bool>& is_node);

    Id root(Id spelling);
    /// Whether it has no id, while others with its label have ids that conflict.
    [[nodiscard]] bool has_namesakes(Id spelling) const { return has_namesakes_[spelling]; }
    bool has_id(Id spelling) { return ids_.contains(root(spelling)); }
    bool has_id_from(Id spelling, std::uint64_t authority);
    /// Gives a cluster an id from an authority file, and joins it to another that has that id.
    void identify(Id spelling, AuthorityId id);

    /// The clusters that have a spelling which compares equal to `text`, or this id.
    std::vector<Id> with_label(Kind kind, std::string_view folder, std::string_view text);
    std::vector<Id> with_id(Kind kind, std::string_view text, std::string_view uri);

private:
    struct Key {
        std::uint64_t hash = 0;
        Id spelling = 0;
        friend auto operator<=>(const Key&, const Key&) = default;
    };

    void add_keys(Id id);
    void join(Id one, Id other);
    void join_unless_in_conflict(std::span<const Key> group);
    bool are_in_conflict(std::span<const Id> roots);

    const Spellings& spellings_;
    std::vector<Id> parents_;
    std::vector<bool> has_namesakes_;
    std::vector<Key> keys_;
    std::unordered_map<Id, std::vector<AuthorityId>> ids_;  // of each root that has any
    std::unordered_map<std::uint64_t, Id> owners_;          // of each id
};

/// A heading's text, and its forms in other scripts.
std::vector<std::string_view> forms_of(const Heading& heading);

}  // namespace lodpress::entities
