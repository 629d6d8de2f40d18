#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "lodpress/store/internal/sparql_service.hpp"
#include "sparql/answer.hpp"

// The requests and responses of the SPARQL 1.1 Protocol.
namespace lodpress::store {

/// A request that is refused with a status of its own.
struct Refusal : std::runtime_error {
    Refusal(unsigned code, const std::string& message) : std::runtime_error{message}, status{code} {}
    unsigned status;
};

struct Operation {
    std::optional<std::string> query;  ///< none asks for the service description
    Dataset dataset;
};

Operation operation_of(const SparqlRequest& request);

/// The media type to answer in.
std::string_view negotiate(std::string_view accept, bool is_graph);
std::string format_answer(const Answer& answer, std::string_view media_type, const rdf::Prefixes& prefixes);
SparqlResponse response(unsigned status, std::string_view media_type, std::string body);

}  // namespace lodpress::store
