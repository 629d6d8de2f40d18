#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/store/internal/connection.hpp"

namespace lodpress::store {

struct PushOptions {
    Connection connection;
    std::string graph;              ///< by default the dataset's IRI
    std::string vocabulary_graph;   ///< by default `graph` and `/vocabulary`
    std::string update_url;         ///< by default found from the endpoint
    std::string graph_store_url;    ///< likewise; `none` sends everything as SPARQL Update
    std::size_t chunk_triples = 0;  ///< 0 for what suits the protocol
    bool is_full = false;           ///< send everything, whatever the store holds
    bool is_dry_run = false;
    std::function<void(std::string_view)> on_warning;
    std::function<void(std::string_view what, std::uint64_t done, std::uint64_t total)> on_progress;
};

/// What was done to one graph, or would be.
struct GraphChange {
    enum class Kind : std::uint8_t { none, difference, whole };

    std::string content;  ///< `catalog` or `vocabulary`
    std::string graph;
    Kind kind = Kind::whole;
    std::uint64_t triples = 0;
    std::uint64_t added = 0;
    std::uint64_t removed = 0;
};

/// Makes two graphs of a store hold a publication's catalog and vocabulary. Each changes in one
/// update. The Error after a failure says what state they are in.
std::vector<GraphChange> push(const std::filesystem::path& folder, const PushOptions& options);

}  // namespace lodpress::store
