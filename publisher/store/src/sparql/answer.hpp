#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "lodpress/rdf/graph.hpp"
#include "lodpress/rdf/syntax.hpp"

namespace lodpress::store {

inline constexpr std::string_view json_results_type = "application/sparql-results+json";

/// The answer to a SELECT.
class Solutions {
public:
    std::vector<std::string> variables;

    /// Fills the rows from left to right.
    void add_cell(const std::optional<rdf::Term>& term);
    void end_row() { ++row_count_; }
    [[nodiscard]] std::size_t row_count() const { return row_count_; }
    /// Nothing where the variable is unbound.
    [[nodiscard]] std::optional<rdf::Term> cell(std::size_t row, std::size_t column) const;

private:
    rdf::GraphBuilder terms_;
    std::vector<std::optional<rdf::Id>> cells_;
    std::size_t row_count_ = 0;
};

using Answer = std::variant<Solutions, bool, rdf::Graph>;

/// The graphs that a protocol request names, in place of the query's FROM and FROM NAMED.
struct Dataset {
    std::vector<std::string> default_graphs;
    std::vector<std::string> named_graphs;

    [[nodiscard]] bool is_empty() const { return default_graphs.empty() && named_graphs.empty(); }
};

/// From SPARQL's JSON results. Throws an Error if it is anything else.
Answer parse_results(std::string_view text);

enum class ResultFormat : std::uint8_t { table, csv, tsv, json, xml };

/// `answer` is no graph. Only a table uses the prefixes.
std::string format_results(const Answer& answer, ResultFormat format, const rdf::Prefixes& prefixes);

}  // namespace lodpress::store
