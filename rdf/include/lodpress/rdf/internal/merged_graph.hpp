#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "lodpress/base/error.hpp"
#include "lodpress/rdf/reader.hpp"

namespace lodpress::rdf {

/// Several files read into one graph, with the blank nodes of each kept apart.
class MergedGraph {
public:
    explicit MergedGraph(std::span<const std::filesystem::path> paths, const ReadOptions& options = {});

    [[nodiscard]] const Graph& graph() const { return graph_; }
    /// Of prefixes with one name, the first.
    [[nodiscard]] const Prefixes& prefixes() const { return prefixes_; }
    /// The file and line that a triple's `origin` stands for.
    [[nodiscard]] Location locate(std::uint32_t origin) const;

private:
    struct File {
        std::string name;
        std::uint32_t lines_before = 0;
    };

    Graph graph_;
    Prefixes prefixes_;
    std::vector<File> files_;
};

}  // namespace lodpress::rdf
