#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "authorities/matching.hpp"
#include "clusters.hpp"
#include "lodpress/entities/internal/directory.hpp"
#include "lodpress/entities/internal/prior.hpp"

namespace lodpress::entities {

/// Gives each cluster its label and its IRI, and notes where the IRIs that it leaves behind lead.
class Naming {
public:
    Naming(const Spellings& spellings, Clusters& clusters, Directory& directory)
        : spellings_{spellings}, clusters_{clusters}, directory_{directory} {}

    /// `records` has, for a spelling that is a record, that record's key.
    void run(const std::unordered_map<Clusters::Id, std::string_view>& records, const Matches& matches,
             const Prior* prior);

private:
    using Id = Clusters::Id;

    struct Cluster {
        Node* node = nullptr;
        Id best = 0;  ///< the spelling that is its label
        std::uint64_t best_uses = 0;
        const Prior::Node* prior = nullptr;
    };

    /// A distinct text in a folder.
    struct Text {
        std::uint64_t hash = 0;
        std::uint64_t uses = 0;
        std::optional<Id> owner;  ///< its cluster, unless it is in several
    };

    Cluster& cluster_of(Id spelling) { return all_[clusters_.root(spelling)]; }
    void gather(const std::unordered_map<Id, std::string_view>& records);
    void add_matches(const Matches& matches);
    std::vector<Id> heirs_of(const Prior::Node& node, Kind kind);
    void inherit(const Prior& prior);
    void name(Cluster& cluster, bool is_batch);
    void lead(std::string_view path, std::string_view successor);
    void note_successors(const std::unordered_map<Id, std::string_view>& records);

    const Spellings& spellings_;
    Clusters& clusters_;
    Directory& directory_;
    std::vector<Cluster> all_;  // by root
    HashTable<Text> texts_;
    std::unordered_map<std::string, std::vector<Id>> by_written_path_;
    std::vector<std::pair<std::string_view, std::vector<Id>>> inheritances_;
    std::unordered_set<std::string_view> taken_;
};

/// Of the node at this path; nothing if it is no node's.
std::optional<Kind> kind_at(std::string_view path);

}  // namespace lodpress::entities
