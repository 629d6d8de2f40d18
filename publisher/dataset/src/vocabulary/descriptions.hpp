#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "lodpress/rdf/graph.hpp"

namespace lodpress::dataset {

/// Divides a graph among the IRIs that are its subjects. Each gets its statements and the blank nodes that
/// hang from them. Neither the order of the statements nor the labels of blank nodes has any effect.
class Descriptions {
public:
    Descriptions(const rdf::Graph& graph, const std::string& base);

    /// In the order of their IRIs.
    [[nodiscard]] const std::vector<rdf::Id>& subjects() const { return subjects_; }
    /// The one whose share has the statements about `node`.
    [[nodiscard]] std::optional<rdf::Id> owner_of(rdf::Id node) const;

    /// All of the subject's description, or with `is_share` only what is in no earlier one. Term 0 is the
    /// subject. Safe on many threads.
    [[nodiscard]] rdf::Graph of(rdf::Id subject, bool is_share) const;
    /// Whether those two differ.
    [[nodiscard]] bool shares_nodes(rdf::Id subject) const { return shares_[subject]; }

private:
    [[nodiscard]] bool is_blank(rdf::Id id) const { return graph_.term(id).kind == rdf::Kind::blank; }
    [[nodiscard]] std::vector<rdf::Triple> in_order(rdf::Id subject) const;
    [[nodiscard]] std::vector<rdf::Id> start_of(rdf::Id subject) const;
    [[nodiscard]] std::optional<rdf::Id> host_for(rdf::Id orphan) const;
    void hash_terms();
    void adopt_orphans(const std::string& base);
    void label_nodes(rdf::Id subject);

    const rdf::Graph& graph_;
    std::vector<rdf::Id> subjects_;
    std::vector<std::uint64_t> hashes_;  // by term; a blank node's is of what is said of it
    std::vector<bool> shares_;
    std::unordered_map<rdf::Id, std::vector<rdf::Id>>
        orphans_;  // blank nodes that hang from nothing, by host
    struct Node {
        rdf::Id owner = 0;
        std::string label;
    };
    std::unordered_map<rdf::Id, Node> nodes_;
};

}  // namespace lodpress::dataset
