#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lodpress/rdf/graph.hpp"

// Oxigraph keeps less of a term than a validator must see. It holds "007"^^xsd:int as the integer 7 and every
// language tag in lower case, and it renames blank nodes. A query can name no blank node, nor an IRI that
// breaks RFC 3987.
namespace lodpress::store {

inline constexpr std::string_view shapes_graph_name = "<urn:x-lodpress:shapes>";
/// Both the graph and the property that lead from a key to its term.
inline constexpr std::string_view keys_name = "<urn:x-lodpress:keys>";

/// For N-Quads or SPARQL. A literal that the engine would change gets a datatype that it does not know.
std::string held_spelling(const rdf::Term& term);
bool is_disguised(const rdf::Term& term);
/// Whether a query can safely spell the term out.
bool can_be_named(const rdf::Term& term);

/// The terms that one engine has been given.
class HeldTerms {
public:
    /// For each language tag in lower case, how it was written.
    using Tags = std::map<std::string, std::set<std::string>, std::less<>>;

    /// The term's views must last as long as this object.
    std::string spell(const rdf::Term& term);
    /// Gives the term a key, unless it has one, and appends the line of N-Quads that says so.
    void add_key(const rdf::Term& term, std::string& quads);
    /// An IRI in brackets; empty if the term has no key.
    [[nodiscard]] std::string key_of(const rdf::Term& term) const;
    /// The term with this key, which is given without its brackets.
    [[nodiscard]] rdf::Term keyed(std::string_view key) const;
    /// A literal from the engine, as `data` has it.
    [[nodiscard]] rdf::Term restored(rdf::Term literal, const rdf::Graph& data) const;

    void note_typed_value(std::string_view property) { typed_properties_.insert(property); }
    /// Whether one of its values has a datatype, and so may equal a term that it is not.
    [[nodiscard]] bool has_typed_values(std::string_view property) const {
        return typed_properties_.contains(property);
    }
    [[nodiscard]] bool has_disguised() const { return has_disguised_; }
    [[nodiscard]] const Tags& tags() const { return tags_; }

private:
    std::size_t number_of(const rdf::Term& term);

    std::unordered_map<std::string, std::size_t> numbers_;  // by held_spelling()
    std::vector<rdf::Term> numbered_;
    std::vector<bool> has_key_;
    Tags tags_;
    std::set<std::string_view> typed_properties_;
    bool has_disguised_ = false;
};

}  // namespace lodpress::store
