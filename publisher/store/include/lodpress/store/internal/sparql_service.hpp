#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace lodpress::store {

struct ServiceOptions {
    std::string endpoint;  ///< a store that answers instead of the embedded engine
    std::string ca_file;   ///< certificates to trust instead of the system's
    std::chrono::seconds time_limit{30};
    std::size_t size_limit = std::size_t{64} << 20U;  ///< of an answer, in bytes
};

struct SparqlRequest {
    std::string method;        ///< such as `GET`; for `HEAD`, the caller leaves out the body
    std::string query_string;  ///< what follows `?`, still percent-encoded
    std::string content_type;
    std::string accept;
    std::string body;
};

struct SparqlResponse {
    unsigned status = 200;
    std::vector<std::pair<std::string, std::string>> headers;  ///< with Content-Type, Vary and CORS
    std::string body;
};

/// The SPARQL 1.1 Protocol, read-only, for `{base}sparql` of a publication. It follows the site when
/// that is published again, and starts no engine before the first query.
class SparqlService {
public:
    /// More callers than this only wait for one another.
    static constexpr std::size_t most_queries_at_once = 8;

    /// Throws an Error if `options.endpoint` is no HTTP address.
    SparqlService(const std::filesystem::path& folder, const ServiceOptions& options);
    SparqlService(const SparqlService&) = delete;
    SparqlService& operator=(const SparqlService&) = delete;
    ~SparqlService();

    /// Blocks, on any number of threads at once. Every failure becomes a response.
    [[nodiscard]] SparqlResponse answer(const SparqlRequest& request) const;
    /// Makes running and later queries fail at once, so that a server can end.
    void stop();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace lodpress::store
