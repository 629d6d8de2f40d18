#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lodpress/base/internal/arena.hpp"
#include "lodpress/base/internal/hash_table.hpp"
#include "lodpress/entities/internal/notes.hpp"
#include "lodpress/entities/internal/record_index.hpp"

namespace lodpress::entities {

/// One real thing.
struct Node {
    Kind kind = Kind::agent;
    std::string_view path;
    std::string_view label;
    std::string_view found_ids;    ///< from authority files, one to a line
    bool has_natural_path = true;  ///< its path is the hash of its label
    bool has_namesakes = false;    ///< it has no id, and others with its label have ids that conflict
    bool is_doubtful = false;      ///< an authority file has candidates for it, and none is certain
    bool is_linked = false;
    bool is_used = false;  ///< a record names it, and not only what is under it
};

/// A heading that an authority file may have, for a cataloger to decide.
struct Doubt {
    Kind kind = Kind::agent;
    std::string label;
    std::string uri;
    std::string heading;  ///< as the file prefers it
};

/// The IRIs that stand for other ones now, as paths: one successor after a merge, and several after a split.
using Successors = std::map<std::string, std::vector<std::string_view>, std::less<>>;

/// Who is who, and which record is which: what a survey found. Safe on many threads.
class Directory {
public:
    [[nodiscard]] const RecordIndex& records() const { return records_; }
    /// Null for a heading that was not surveyed.
    [[nodiscard]] const Node* find(const Heading& heading) const;
    /// The node that has this authority id; null if none has.
    [[nodiscard]] const Node* find(Kind kind, std::string_view uri) const;
    [[nodiscard]] const std::deque<Node>& nodes() const { return nodes_; }
    /// A path that was split, while some uses of it stay, is among its own successors.
    [[nodiscard]] const Successors& successors() const { return successors_; }
    [[nodiscard]] const std::vector<Doubt>& doubts() const { return doubts_; }
    [[nodiscard]] bool is_for_publication() const { return is_for_publication_; }

private:
    friend class Survey;
    friend class Naming;

    struct Noted {
        std::uint64_t hash = 0;
        const Node* node = nullptr;
    };

    Arena arena_;
    Arena labels_;
    RecordIndex records_;
    std::deque<Node> nodes_;
    HashTable<Noted> by_heading_;
    std::unordered_map<std::uint64_t, const Node*> by_id_;
    Successors successors_;
    std::vector<Doubt> doubts_;
    bool is_for_publication_ = false;
};

/// The path that a spelling has by itself.
std::string natural_path(std::string_view folder, std::string_view text);

}  // namespace lodpress::entities
