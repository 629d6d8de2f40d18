#pragma once

#include "lodpress/exports/internal/provider.hpp"
#include "messages.hpp"

namespace lodpress::server {

/// A request to `{base}oai`. It owns its text, as another thread answers it.
struct OaiRequest {
    std::string method;
    std::string query;
    std::string body;
};

/// Every failure becomes a response.
Response answer_oai(exports::OaiProvider& provider, const OaiRequest& request);

}  // namespace lodpress::server
