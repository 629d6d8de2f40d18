#pragma once

#include <chrono>
#include <string>

namespace lodpress::store {

/// How to reach a store. The secrets go to the endpoint's own server, and into no message or file.
struct Connection {
    std::string endpoint;  ///< where it answers SPARQL queries
    std::string user;
    std::string password;
    std::string token;
    std::string ca_file;  ///< certificates to trust instead of the system's
    std::chrono::seconds timeout{900};
    int retries = 4;
};

}  // namespace lodpress::store
