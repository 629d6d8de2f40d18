#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/rdf/graph.hpp"

// The bytes that a ledger holds. They are part of its format, and can change only with its version.
namespace lodpress::catalog {

/// Seven bits to a byte, lowest first.
void pack_number(std::string& out, std::uint64_t number);
/// Eight bytes, lowest first.
void pack_hash(std::string& out, std::uint64_t hash);
/// Its size, then its bytes.
void pack_text(std::string& out, std::string_view text);

/// Reads what the functions above wrote. Bytes that end too soon throw an Error.
class Unpacker {
public:
    explicit Unpacker(std::string_view bytes) : rest_{bytes} {}

    std::uint64_t number();
    std::uint64_t hash();
    std::string_view text() { return take(number()); }
    [[nodiscard]] bool is_done() const { return rest_.empty(); }

private:
    std::string_view take(std::uint64_t size);

    std::string_view rest_;
};

/// A hash of two hashes, in their order.
std::uint64_t combine(std::uint64_t first, std::uint64_t second);

/// Packs graphs with the IRIs that lodpress mints made relative, so that they follow a change of base.
class GraphPacker {
public:
    explicit GraphPacker(std::string base);
    /// For the resources of vocabularies, whose IRIs are their authors' and never move.
    static const GraphPacker& verbatim();

    [[nodiscard]] const std::string& base() const { return base_; }

    /// `triples` are of `graph`.
    void pack(std::string& out, const rdf::Graph& graph, std::span<const rdf::Triple> triples) const;
    /// The first subject that was packed is the first term to be added.
    /// Each triple takes the next number of `origins`, if that is given.
    void unpack(std::string_view bytes, rdf::GraphBuilder& graph, Unpacker* origins = nullptr) const;
    /// The same for the same triples, in any order and under any base.
    [[nodiscard]] std::uint64_t content_hash(const rdf::Graph& graph) const;

    /// An IRI without the base if it is one that lodpress mints, else as it is.
    [[nodiscard]] std::string_view relative(std::string_view iri) const;
    [[nodiscard]] std::string absolute(std::string_view relative) const;

private:
    void pack_iri(std::string& out, std::string_view iri) const;
    void pack_term(std::string& out, const rdf::Term& term) const;
    std::string_view unpack_iri(Unpacker& in, std::string& buffer) const;
    rdf::Term unpack_term(Unpacker& in, std::string& buffer) const;

    std::string base_;
};

}  // namespace lodpress::catalog
