#pragma once

#include <optional>
#include <string>

#include "sparql/answer.hpp"
#include "sparql/engine.hpp"
#include "store_client.hpp"

namespace lodpress::store {

struct StoreAnswer {
    Answer answer;
    std::string truncation;  ///< why it is incomplete, if it is
};

/// Has a store answer a query. Failures throw a QueryError; `limits` are only for its message.
StoreAnswer ask_store(StoreClient& client, const QueryText& query, const Dataset& dataset = {},
                      const std::optional<Limits>& limits = {});

}  // namespace lodpress::store
