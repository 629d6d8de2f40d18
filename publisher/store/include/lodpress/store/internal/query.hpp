#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "lodpress/rdf/syntax.hpp"
#include "lodpress/store/internal/connection.hpp"
#include "lodpress/store/internal/engine_options.hpp"

namespace lodpress::store {

struct QueryOptions {
    std::string text;
    std::string name = "query";  ///< what messages call it
    /// `table`, `csv`, `tsv`, `json`, `xml` or an RDF format; by default a table, or Turtle for a graph.
    std::string format;
    std::function<void(std::string_view)> on_warning;
    EngineOptions engine;
};

struct QueryOutput {
    std::string text;
    std::string summary;  ///< such as "12 rows"
};

/// Runs a query over a publication's catalog and vocabulary, with its prefixes.
QueryOutput query_publication(const std::filesystem::path& folder, const QueryOptions& options);

/// A prefix that is neither declared nor in `prefixes` is looked up in the vocabulary that the store holds.
QueryOutput query_endpoint(const Connection& connection, const rdf::Prefixes& prefixes,
                           const QueryOptions& options);

}  // namespace lodpress::store
