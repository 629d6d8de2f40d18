#pragma once

#include <set>
#include <string>
#include <vector>

#include "lodpress/shapes/internal/sparql.hpp"
#include "shacl/held_terms.hpp"
#include "translation/outline.hpp"

namespace lodpress::store {

/// A query of SHACL-SPARQL, as a subquery for Oxigraph's LATERAL. That runs it once for each row on its left,
/// with the row's variables bound throughout, wherever each SELECT on the way in returns them.
class BoundQuery final : public shapes::PreparedQuery {
public:
    /// The statements that a query can match.
    struct Needs {
        std::set<std::string, std::less<>> properties;
        bool is_any_property = false;
        bool is_every_node = false;  ///< a path of no steps leads from each node to itself
        bool is_shapes_graph = false;

        void add(const Needs& more);
    };

    /// Throws a QueryError for a fault, and for what SHACL forbids.
    explicit BoundQuery(const shapes::Query& query);

    [[nodiscard]] std::vector<std::string> spare_prefixes_used() const override { return spare_prefixes_; }

    [[nodiscard]] bool binds_focus() const { return role_ != shapes::Query::Role::target; }
    [[nodiscard]] bool binds_value() const { return role_ == shapes::Query::Role::ask; }
    /// Those that it mentions.
    [[nodiscard]] const std::vector<shapes::Binding>& constants() const { return constants_; }
    [[nodiscard]] const Needs& needs() const { return needs_; }
    /// The pattern and flags of each regular expression that is known before the query runs.
    [[nodiscard]] std::vector<std::pair<std::string, std::string>> regular_expressions() const;
    /// The whole query, for the solutions of the pattern `rows`. Its first column is `first_column`.
    [[nodiscard]] std::string text(std::string_view first_column, std::string_view rows,
                                   const HeldTerms& terms) const;

private:
    /// What is written in the place of one token.
    struct Edit {
        std::string before;
        std::string text;
        std::string after;
    };
    using Edits = std::vector<Edit>;
    /// A triple pattern that changes no answer, as long as no value of its property equals another term.
    struct Shortcut {
        std::size_t after = 0;
        std::string property;
        std::string text;
    };

    void declare_prefixes(const shapes::Query& query);
    void refuse_forbidden(const std::vector<std::string>& bound) const;
    void pass_in(const Outline::Select& select, const std::vector<std::string>& bound);
    void find_needs();
    void edit_patterns();
    void show_terms_as_written(Edits& edits, const HeldTerms& terms) const;

    // joins.cpp
    void order_joins_in_exists(const std::vector<std::string>& bound);
    void find_shortcuts(std::size_t filter, const std::vector<std::string>& bound);
    void add_shortcut(std::size_t group, std::string_view known_side, std::string_view sought_side,
                      const std::vector<std::string>& bound);
    /// The places of their braces, the innermost last.
    [[nodiscard]] std::vector<std::size_t> groups_around(std::size_t token) const;

    [[nodiscard]] std::string_view spelling(std::size_t token) const;
    [[nodiscard]] bool is_word(std::size_t token, std::string_view word) const;
    [[nodiscard]] bool is_variable(std::size_t token) const;
    [[nodiscard]] bool mentions(Outline::Span span, std::string_view variable) const;
    [[nodiscard]] bool wants_term(std::size_t operand) const;
    [[nodiscard]] std::size_t closing(std::size_t bracket) const;
    [[noreturn]] void fail(std::size_t token, std::string_view message) const;

    shapes::Query::Role role_;
    QueryText query_;
    Outline outline_;
    std::vector<std::string> spare_prefixes_;
    std::vector<shapes::Binding> constants_;
    std::size_t start_ = 0;  // the token after the prologue
    std::string columns_;
    Needs needs_;
    Edits edits_;
    std::vector<Shortcut> shortcuts_;
};

}  // namespace lodpress::store
