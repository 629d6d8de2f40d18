#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "translation/cursor.hpp"

namespace lodpress::store {

/// What the parser notes of a query, for those who change its text in place. Places are numbers of tokens,
/// and variables have no `?`.
struct Outline {
    struct Span {
        std::size_t first = 0;
        std::size_t last = 0;
    };
    /// A SELECT, or the query itself if that is an ASK.
    struct Select {
        Span span;  ///< from the word before its columns
        bool lists_columns = false;
        std::vector<std::string> columns;     ///< for `*`, the variables in scope
        std::optional<std::size_t> group_by;  ///< the place of BY
        std::vector<std::string> keys;
        bool has_aggregate = false;
    };
    /// The subject or object of a triple pattern. A blank node is a variable with a name of ours.
    struct End {
        std::string variable;
        Constant constant;
        bool is_blank = false;
    };
    /// A path of several steps is a pattern for each.
    struct Pattern {
        End subject;
        std::string path;      ///< in SPARQL, with IRIs in full
        std::string property;  ///< if the path is one IRI
        End object;
    };
    /// Triple patterns with nothing else between them.
    struct Block {
        Span span;
        std::size_t group = 0;  ///< the place of the brace before it
        std::vector<Pattern> patterns;
    };
    /// An argument of a function: a constant, a variable, or neither.
    struct Argument {
        std::optional<Constant> constant;
        std::string variable;
    };
    struct RegularExpression {
        Argument pattern;
        Argument flags;
    };

    std::vector<Select> selects;                       ///< the outermost last
    std::vector<std::size_t> operands;                 ///< the variables in expressions
    std::vector<std::size_t> integer_casts;            ///< to xsd:integer or one of its subtypes
    std::vector<std::pair<Span, Constant>> constants;  ///< the subjects and objects in triple patterns
    std::vector<Block> blocks;
    std::vector<RegularExpression> regular_expressions;
    std::set<std::string> properties;  ///< that triple patterns name
    std::set<std::string> property_variables;
    bool excludes_properties = false;   ///< with `!` in a path
    bool has_path_of_no_steps = false;  ///< with `*` or `?`
};

/// Of a SELECT or an ASK. Throws a QueryError for a query with a fault.
Outline outline_of(const QueryText& query);

}  // namespace lodpress::store
