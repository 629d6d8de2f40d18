#pragma once

#include <optional>
#include <string>

#include "http.hpp"
#include "sparql/answer.hpp"
#include "sparql/engine.hpp"

namespace lodpress::store {

struct StoreAnswer {
    Answer answer;
    std::string truncation;  ///< why it is incomplete, if it is
};

/// Has a store answer a query. Failures throw a QueryError; `limits` are only for its message.
StoreAnswer ask_store(HttpClient& client, const QueryText& query, const Dataset& dataset = {},
                      const std::optional<Limits>& limits = {});

}  // namespace lodpress::store
