#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lodpress/base/internal/arena.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/rdf/graph.hpp"

namespace lodpress::report {

struct NameUse {
    std::string_view name;
    std::string_view authority;
    std::uint64_t records = 0;
    bool is_organization = false;
    std::string_view kind;    ///< `agent`, `subject` or `place`, as in a `--names` sheet
    std::string_view scheme;  ///< of a subject
};

/// Spellings of what may be one name, with the one to prefer first.
using NameCluster = std::vector<NameUse>;

/// Gathers the names of agents, subjects and places, to find those that look like the same one.
class SimilarNames {
public:
    void add(const rdf::Graph& record);
    /// In the order of their preferred names. The views live as long as this object.
    [[nodiscard]] std::vector<NameCluster> clusters() const;
    /// Whether there were more names than it keeps.
    [[nodiscard]] bool is_partial() const { return is_partial_; }

private:
    void add(const rdf::Graph& record, rdf::Id node, std::string_view kind, std::string_view name);

    Arena text_;
    std::string key_;
    std::unordered_map<std::string_view, NameUse, TextHash> uses_;  // by kind and name
    bool is_partial_ = false;
};

}  // namespace lodpress::report
