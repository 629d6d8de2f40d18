#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lodpress/rdf/term.hpp"

namespace lodpress::rdf {

/// A term's number within one graph. Numbers run from 0 in the order of first mention.
using Id = std::uint32_t;

struct Triple {
    Id subject = 0;
    Id predicate = 0;
    Id object = 0;
    std::uint32_t origin = 0;  ///< its maker's note of where it came from; readers put the line here
};

namespace detail {

/// The terms of a graph, each stored once. Not part of the interface.
class Dictionary {
public:
    void reserve(std::size_t terms, std::size_t bytes);
    /// `term` must not be a view into this dictionary.
    Id intern(const Term& term);
    [[nodiscard]] std::optional<Id> find(const Term& term) const;
    [[nodiscard]] std::size_t size() const { return entries_.size(); }

    [[nodiscard]] Term operator[](Id id) const {
        const Entry& entry = entries_[id];
        const char* start = bytes_.data() + entry.offset;
        Term term{entry.kind, {start, entry.text_size}, {}, {}};
        (entry.has_language ? term.language : term.datatype) = {start + entry.text_size, entry.tag_size};
        return term;
    }

private:
    struct Entry {
        std::uint64_t offset;
        std::uint32_t text_size;
        std::uint32_t hash;
        std::uint32_t tag_size;  // of the language or the datatype, which follows the text
        Kind kind;
        bool has_language;
    };

    [[nodiscard]] std::size_t slot_for(const Term& term, std::uint32_t hash) const;
    void resize_slots(std::size_t count);

    std::vector<char> bytes_;
    std::vector<Entry> entries_;
    std::vector<Id> slots_;  // an id plus one; 0 is free
};

}  // namespace detail

/// An immutable set of triples, safe to read from many threads. They are ordered by subject id,
/// then by predicate id, then as they were added.
class Graph {
public:
    [[nodiscard]] Term term(Id id) const { return terms_[id]; }
    [[nodiscard]] std::optional<Id> find(const Term& term) const { return terms_.find(term); }
    [[nodiscard]] std::size_t term_count() const { return terms_.size(); }

    [[nodiscard]] std::size_t size() const { return triples_.size(); }
    [[nodiscard]] bool empty() const { return triples_.empty(); }
    [[nodiscard]] std::span<const Triple> triples() const { return triples_; }
    [[nodiscard]] std::span<const Triple> about(Id subject) const {
        return triples().subspan(starts_[subject], starts_[subject + 1] - starts_[subject]);
    }
    [[nodiscard]] std::span<const Triple> about(Id subject, Id predicate) const;
    [[nodiscard]] std::span<const Triple> about(Id subject, std::string_view predicate_iri) const;
    /// Every term that is the subject of a triple, in order.
    [[nodiscard]] std::vector<Id> subjects() const;

private:
    friend class GraphBuilder;

    detail::Dictionary terms_;
    std::vector<Triple> triples_;
    std::vector<std::uint32_t> starts_;  // for each id, where its triples begin
};

class GraphBuilder {
public:
    /// Makes room, so that a graph of about this size needs no further allocation.
    void reserve(std::size_t triples, std::size_t bytes);
    Id intern(const Term& term) { return terms_.intern(term); }
    /// Valid until the next call of intern() or add().
    [[nodiscard]] Term term(Id id) const { return terms_[id]; }

    void add(Id subject, Id predicate, Id object, std::uint32_t origin = 0) {
        triples_.push_back({subject, predicate, object, origin});
    }
    void add(const Term& subject, const Term& predicate, const Term& object, std::uint32_t origin = 0);
    /// Adds every triple of `graph`. Blank nodes with the same label become one node.
    void add(const Graph& graph);

    /// Leaves the builder empty. Of equal triples the first is kept.
    Graph build();

private:
    detail::Dictionary terms_;
    std::vector<Triple> triples_;
};

}  // namespace lodpress::rdf
