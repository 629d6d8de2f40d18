#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "lodpress/base/internal/http.hpp"
#include "lodpress/store/internal/connection.hpp"

namespace lodpress::store {

/// Without the charset, Tomcat reads a form as Latin-1.
inline constexpr std::string_view form_type = "application/x-www-form-urlencoded; charset=UTF-8";

/// Requests to one store. One that fails in passing is sent again, if it is repeatable.
class StoreClient {
public:
    /// Gives up on an answer past `size_limit`, and as soon as `is_stopped` is set.
    explicit StoreClient(Connection connection, std::size_t size_limit = SIZE_MAX,
                         const std::atomic<bool>* is_stopped = nullptr);

    http::Reply send(const http::Request& request);
    /// Why a request failed, with the store's own words and without any secret.
    [[nodiscard]] std::string explain(const http::Request& request, const http::Reply& reply) const;
    [[nodiscard]] const Connection& connection() const { return connection_; }

private:
    [[nodiscard]] std::string without_secrets(std::string text) const;

    Connection connection_;
    http::Client client_;
};

/// Throws an Error unless it is an http or https address with no password in it.
void check_address(std::string_view url);

}  // namespace lodpress::store
