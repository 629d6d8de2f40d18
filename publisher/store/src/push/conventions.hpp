#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lodpress::store {

/// Where a store may take updates and Graph Store requests, likeliest first. All are on its own server.
struct Candidates {
    std::vector<std::string> update_urls;
    std::vector<std::string> graph_store_urls;
};

/// `server` is the store's Server header.
Candidates candidates_for(std::string_view endpoint, std::string_view server);

}  // namespace lodpress::store
