#pragma once

#include <optional>
#include <string>

#include "sparql/answer.hpp"
#include "sparql/patience.hpp"
#include "sparql/query_text.hpp"
#include "store_client.hpp"

namespace lodpress::store {

struct StoreAnswer {
    Answer answer;
    std::string truncation;  ///< why it is incomplete, if it is
};

/// Has a store answer a query. Failures throw a QueryError; `patience` is only for its message.
StoreAnswer ask_store(StoreClient& client, const QueryText& query, const Dataset& dataset = {},
                      const Patience& patience = {});

}  // namespace lodpress::store
