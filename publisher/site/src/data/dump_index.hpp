#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "data/dump_file.hpp"

namespace lodpress::site {

/// Counts what some triples hold. Terms go by their hashes, and the index has their IRIs.
class Tally {
public:
    using Names = std::map<std::uint64_t, std::string>;

    void add(const rdf::Graph& graph, std::span<const rdf::Id> subjects);
    [[nodiscard]] std::string packed() const;
    /// Moves the IRIs that `names` lacks to it.
    void give_names(Names& names) { names.merge(names_); }

private:
    void count(char kind, std::string_view iri);

    std::uint64_t triples_ = 0;
    std::uint64_t subjects_ = 0;
    std::map<std::uint64_t, std::uint64_t> counts_;
    Names names_;
};

/// A few records or nodes that are neighbours in the dumps.
struct Block {
    struct Piece {
        std::uint64_t offset = 0;
        std::uint64_t size = 0;
        std::uint64_t hash = 0;
    };

    std::uint64_t signature = 0;
    std::array<Piece, dump_formats.size()> pieces;
    Unzipped unzipped;
    std::string tally;
};

/// What the ledger remembers of the dumps.
struct DumpIndex {
    std::uint64_t signature = 0;
    std::array<Dumps::Checked, dump_formats.size()> files;
    Tally::Names names;
    std::vector<Block> blocks;

    /// Empty bytes give an empty index.
    static DumpIndex unpack(std::string_view bytes);
    [[nodiscard]] std::string packed() const;
    [[nodiscard]] Statistics statistics() const;
};

}  // namespace lodpress::site
