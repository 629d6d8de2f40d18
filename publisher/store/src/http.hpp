#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "lodpress/store/internal/connection.hpp"

namespace lodpress::store {

inline constexpr std::string_view form_type = "application/x-www-form-urlencoded";

/// Whether a request may be sent again when it is not known to have failed.
enum class Repeat : std::uint8_t { freely, if_refused, never };

struct Request {
    std::string url;
    std::string_view content_type;  ///< a POST has one, a GET has none
    std::string_view body;
    std::string_view accept = "*/*";
    Repeat repeat = Repeat::freely;
};

struct Reply {
    enum class Failure : std::uint8_t { none, passing, lasting, too_slow, too_large };

    long status = 0;  ///< 0 if no whole answer came
    Failure failure = Failure::none;
    std::string body;  ///< or why there is none
    std::string content_type;
    std::string server;
    std::string location;
    std::string truncation;  ///< the store's note that the answer is incomplete
    std::int64_t retry_after = 0;

    [[nodiscard]] bool is_success() const { return status >= 200 && status < 300; }
    [[nodiscard]] bool is_denied() const { return status == 401 || status == 403; }
};

/// Requests to one store, on a connection that is kept open. With a secret, no redirect is followed.
class HttpClient {
public:
    explicit HttpClient(Connection connection);

    /// Gives up on longer answers, and as soon as `is_stopped` is set.
    void limit(std::size_t answer_size, const std::atomic<bool>& is_stopped);
    Reply send(const Request& request);
    /// Why a request failed, with the store's own words and without any secret.
    [[nodiscard]] std::string explain(const Request& request, const Reply& reply) const;
    [[nodiscard]] const Connection& connection() const { return connection_; }

private:
    Reply send_once(const Request& request);
    void authenticate();
    [[nodiscard]] std::string without_secrets(std::string text) const;

    Connection connection_;
    std::unique_ptr<void, void (*)(void*)> curl_;
    std::size_t size_limit_ = SIZE_MAX;
};

/// Throws an Error unless it is an http or https address with no password in it.
void check_address(std::string_view url);
/// Appends `name=value` to a query string or form.
void append_parameter(std::string& form, std::string_view name, std::string_view value);
std::string with_parameter(std::string url, std::string_view name, std::string_view value);

}  // namespace lodpress::store
