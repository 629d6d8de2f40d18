#pragma once

#include <algorithm>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/graph.hpp"

namespace lodpress::test {
namespace detail {

/// A hash for each term. A blank node's follows from what the graph says about it.
struct Colouring {
    explicit Colouring(const rdf::Graph& source) : graph{&source} {
        for (rdf::Id id = 0; id < source.term_count(); ++id) {
            const rdf::Term term = source.term(id);
            const std::uint64_t tag =
                hash64(term.datatype, hash64(to_lower(term.language), term.kind == rdf::Kind::iri));
            colours.push_back(term.kind == rdf::Kind::blank ? 0 : hash64(term.text, tag));
            if (term.kind == rdf::Kind::blank) blanks.push_back(id);
        }
    }

    [[nodiscard]] std::uint64_t colour_of(const rdf::Triple& triple) const {
        return hash64("o", colours[triple.object] +
                               hash64("p", colours[triple.predicate] + hash64("s", colours[triple.subject])));
    }

    [[nodiscard]] std::set<std::uint64_t> triples() const {
        std::set<std::uint64_t> all;
        for (const rdf::Triple& triple : graph->triples()) all.insert(colour_of(triple));
        return all;
    }

    void refine() {
        for (std::size_t classes = 0; classes < std::set(colours.begin(), colours.end()).size();) {
            classes = std::set(colours.begin(), colours.end()).size();
            std::vector<std::uint64_t> next = colours;
            for (const rdf::Triple& triple : graph->triples()) {
                next[triple.subject] += hash64("from", colour_of(triple));
                next[triple.object] += hash64("to", colour_of(triple));
            }
            for (const rdf::Id id : blanks) colours[id] = next[id];
        }
    }

    const rdf::Graph* graph;
    std::vector<std::uint64_t> colours;
    std::vector<rdf::Id> blanks;
};

inline bool can_match(Colouring a, Colouring b) {
    a.refine();
    b.refine();
    if (a.blanks.size() != b.blanks.size() || a.triples() != b.triples()) return false;
    const std::multiset<std::uint64_t> colours{a.colours.begin(), a.colours.end()};
    const auto tied =
        std::ranges::find_if(a.blanks, [&](rdf::Id id) { return colours.count(a.colours[id]) > 1; });
    if (tied == a.blanks.end()) return true;
    const std::uint64_t colour = a.colours[*tied];
    a.colours[*tied] = hash64("chosen", colour);
    return std::ranges::any_of(b.blanks, [&](rdf::Id id) {
        if (b.colours[id] != colour) return false;
        Colouring guess = b;
        guess.colours[id] = a.colours[*tied];
        return can_match(a, guess);
    });
}

}  // namespace detail

/// Whether the graphs differ only in the labels of blank nodes and the case of language tags.
inline bool isomorphic(const rdf::Graph& a, const rdf::Graph& b) {
    return detail::can_match(detail::Colouring{a}, detail::Colouring{b});
}

}  // namespace lodpress::test
