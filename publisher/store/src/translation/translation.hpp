#pragma once

#include <array>
#include <string>
#include <vector>

#include "lodpress/catalog/internal/publication.hpp"
#include "sparql/answer.hpp"
#include "translation/cursor.hpp"

namespace lodpress::store {

/// What stands in one place of a triple pattern.
struct Node {
    enum class Kind : std::uint8_t { constant, variable, blank };

    Kind kind = Kind::constant;
    std::string text;  ///< for Virtuoso; a blank node is a variable there
    Constant constant;
};

/// A query as one SELECT for Virtuoso. Nothing of the query's own text is copied into it: it is written anew
/// from SPARQL 1.1's grammar, so it can have none of Virtuoso's extensions but those that we put in, which
/// are there to give the standard's answer where Virtuoso would give another.
struct Translation {
    enum class Form : std::uint8_t { select, ask, construct };

    /// The rows that count, where that is not left to Virtuoso.
    struct Slice {
        std::uint64_t offset = 0;
        std::uint64_t limit = UINT64_MAX;
    };

    Form form = Form::select;
    std::string text;
    std::vector<std::string> names;            ///< of the query's columns
    std::vector<std::string> columns;          ///< the same, in `text`
    std::vector<std::array<Node, 3>> triples;  ///< what each row makes, for a graph
    Slice slice;

    /// The query's answer, from Virtuoso's to `text`.
    [[nodiscard]] Answer answer_from(const Solutions& rows) const;
};

/// Throws a QueryError for a query with a fault.
Translation translate(const QueryText& query, const Dataset& dataset,
                      const catalog::Publication& publication);

/// A variable that is selected beside an aggregate, and not grouped by.
struct UngroupedVariable : QueryError {
    using QueryError::QueryError;
};

}  // namespace lodpress::store
