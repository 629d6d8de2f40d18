#pragma once

#include <cstdint>
#include <initializer_list>
#include <vector>

#include "lodpress/base/internal/arena.hpp"
#include "lodpress/mapping/options.hpp"
#include "lodpress/rdf/graph.hpp"

namespace lodpress::mapping {

/// A set of layers. A statement is written if any of its layers is.
using LayerSet = std::uint8_t;
namespace layer {
inline constexpr LayerSet every = 1, local = 2, dcterms = 4, ct = 8, ct_common = 16, dc = 32, schema = 64,
                          bibframe = 128;
}

/// What is said of one record, from which graphs of any layers can be built.
class Statements {
public:
    /// A term's place in this object.
    using Ref = std::uint32_t;

    struct Statement {
        std::string_view predicate;
        Ref subject;
        Ref object;
        std::uint32_t origin;
        LayerSet layers;
        bool is_private;
    };

    void clear();

    /// The term's text must last as long as the statements do.
    Ref term(const rdf::Term& term) {
        terms_.push_back(term);
        text_size_ += term.text.size();
        return static_cast<Ref>(terms_.size() - 1);
    }
    /// Copies the pieces, joined, into storage of its own.
    std::string_view joined(std::initializer_list<std::string_view> pieces) {
        return arena_.keep_joined(pieces);
    }
    std::string_view keep(std::string_view text) { return arena_.keep(text); }
    Ref iri(std::initializer_list<std::string_view> pieces) { return term(rdf::iri(joined(pieces))); }

    /// Applies to the statements that follow.
    void set_origin(std::uint32_t origin, bool is_private);
    /// Says nothing if `predicate` or `layers` is empty.
    void add(Ref subject, std::string_view predicate, Ref object, LayerSet layers);
    void add(Ref subject, std::string_view predicate, const rdf::Term& object, LayerSet layers) {
        if (layers != 0) add(subject, predicate, term(object), layers);
    }

    /// These last only until more is added.
    [[nodiscard]] const std::vector<Statement>& all() const { return statements_; }
    [[nodiscard]] const rdf::Term& at(Ref ref) const { return terms_[ref]; }

    [[nodiscard]] bool has_private() const { return has_private_; }
    [[nodiscard]] rdf::Graph build(const Layers& layers, bool with_private) const;

private:
    Arena arena_;
    std::vector<rdf::Term> terms_;
    std::vector<Statement> statements_;
    std::size_t text_size_ = 0;
    std::uint32_t origin_ = 0;
    bool is_private_ = false;
    bool has_private_ = false;
};

}  // namespace lodpress::mapping
