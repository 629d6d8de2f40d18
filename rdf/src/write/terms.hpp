#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "lodpress/rdf/graph.hpp"

// What the formatters share. Each function throws an Error for a term that is not RDF, so that no
// value can ever become syntax. Serd's and Raptor's writers give no such promise.
namespace lodpress::rdf {

std::string_view checked_iri(std::string_view text);
std::string_view checked_text(std::string_view text);
std::string_view checked_language(std::string_view tag);
/// Throws unless the two can be a triple's subject and predicate.
void check_positions(Kind subject, Kind predicate);

/// A string in quotes, with only the escapes that N-Triples, Turtle and JSON have in common.
void append_quoted(std::string& out, std::string_view text);
/// A blank node's label in a form that every syntax allows. Different labels stay different.
void append_label(std::string& out, std::string_view label);
/// As N-Triples has it.
void append_term(std::string& out, const Term& term);

/// Letters, digits, `_` and `-`: what can follow a prefix in any syntax without an escape.
bool is_plain_name(std::string_view text);
/// Whether the literal can be written as a bare number and come back the same from any reader.
bool is_plain_integer(const Term& term);

/// Calls `visit` with each run of triples that share a predicate.
template <typename Visit>
void for_each_property(std::span<const Triple> triples, Visit visit) {
    while (!triples.empty()) {
        std::size_t count = 1;
        while (count < triples.size() && triples[count].predicate == triples[0].predicate) ++count;
        visit(triples.first(count));
        triples = triples.subspan(count);
    }
}

/// Remembers where in the output recent terms were written: copying one is quicker than checking,
/// escaping and shortening it again.
class WrittenTerms {
public:
    explicit WrittenTerms(std::string& out) : out_{out} {}

    /// Appends the term, by calling `write` or by copying what that wrote before.
    template <typename Write>
    void append(Id id, Write write) {
        Slot& slot = slots_[id % slots_.size()];
        if (slot.size != 0 && slot.id == id) {
            out_.append(out_.data() + slot.start, slot.size);
            return;
        }
        const std::size_t start = out_.size();
        write();
        slot = {start, out_.size() - start, id};
    }

private:
    struct Slot {
        std::size_t start;
        std::size_t size;
        Id id;
    };

    std::string& out_;
    std::array<Slot, 128> slots_{};
};

}  // namespace lodpress::rdf
