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
};

/// Spellings of what may be one name, with the one to prefer first.
using NameCluster = std::vector<NameUse>;

/// Gathers the names of agents, to find those that look like the same person or body.
class SimilarNames {
public:
    void add(const rdf::Graph& record);
    /// In the order of their preferred names. The views live as long as this object.
    [[nodiscard]] std::vector<NameCluster> clusters() const;
    /// Whether there were more names than it keeps.
    [[nodiscard]] bool is_partial() const { return is_partial_; }

private:
    void add(const rdf::Graph& record, rdf::Id agent, std::string_view name);

    Arena text_;
    std::unordered_map<std::string_view, NameUse, TextHash> uses_;
    bool is_partial_ = false;
};

}  // namespace lodpress::report
