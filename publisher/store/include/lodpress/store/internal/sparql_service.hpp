#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "lodpress/store/internal/engine_options.hpp"

namespace lodpress::store {

struct ServiceOptions {
    std::string endpoint;  ///< a store that answers instead of our own engines
    /// The catalog's graph in that store, or `none` for its default graph; by default, where `push` put it.
    std::string graph;
    std::string ca_file;  ///< certificates to trust instead of the system's
    std::chrono::seconds time_limit{30};
    std::size_t size_limit = std::size_t{64} << 20U;  ///< of an answer, in bytes
    EngineOptions engine;
};

struct SparqlRequest {
    std::string method;        ///< such as `GET`; for `HEAD`, the caller leaves out the body
    std::string query_string;  ///< what follows `?`, still percent-encoded
    std::string content_type;
    std::string accept;
    std::string body;
    /// The time limit counts from here.
    std::chrono::steady_clock::time_point received = std::chrono::steady_clock::now();
    /// Set this when the client has left.
    std::shared_ptr<std::atomic<bool>> is_abandoned = std::make_shared<std::atomic<bool>>(false);
};

struct SparqlResponse {
    unsigned status = 200;
    std::vector<std::pair<std::string, std::string>> headers;  ///< with Content-Type, Vary and CORS
    std::string body;
};

/// The SPARQL 1.1 Protocol, read-only, for `{base}sparql` of a publication. It follows the site when
/// that is published again, and starts no engine before the first query or prepare().
class SparqlService {
public:
    /// More callers than this only wait for one another.
    static constexpr std::size_t most_queries_at_once = 8;

    /// Throws an Error if `options.endpoint` is no HTTP address.
    SparqlService(const std::filesystem::path& folder, const ServiceOptions& options);
    SparqlService(const SparqlService&) = delete;
    SparqlService& operator=(const SparqlService&) = delete;
    ~SparqlService();

    /// Starts on the store on disk, if that is what will answer. A failure is left for a query to tell.
    void prepare() const;
    /// Blocks, on any number of threads at once. Every failure becomes a response.
    [[nodiscard]] SparqlResponse answer(const SparqlRequest& request) const;
    /// Makes running and later queries fail at once, so that a server can end.
    void stop();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace lodpress::store
