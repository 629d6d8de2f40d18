#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>

#include "lodpress/store/internal/sparql_service.hpp"

namespace lodpress::server {

struct ServerOptions {
    std::filesystem::path folder;  ///< of the publication
    std::string host = "127.0.0.1";
    std::uint16_t port = 8080;  ///< 0 is any free one
    unsigned threads = 1;
    /// For a request to arrive, and for each part of its answer to be taken.
    std::chrono::seconds timeout{30};
    unsigned most_connections = 4096;
    store::ServiceOptions sparql;
    std::string admin_email;  ///< for OAI-PMH; may be empty
};

/// Serves a publication over HTTP/1.1, and follows it when it is published again.
class Server {
public:
    /// Starts to listen. Throws an Error if it cannot, or if there is no publication.
    explicit Server(const ServerOptions& options);
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;
    ~Server();

    /// Where the publication's base is on this server.
    [[nodiscard]] std::string url() const;
    /// Answers requests until SIGINT or SIGTERM.
    void run();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace lodpress::server
