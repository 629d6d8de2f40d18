#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// The HTTP client. Whether a failed request may be sent again is for its caller to know.
namespace lodpress::http {

struct Settings {
    /// Certificates to trust instead of the system's; by default those that SSL_CERT_FILE names.
    std::string ca_file;
    std::chrono::seconds time_limit{0};     ///< for a whole request; 0 for none
    std::chrono::seconds silence_limit{0};  ///< for a server that sends nothing; 0 for none
    std::size_t size_limit = SIZE_MAX;      ///< of an answer, once it is unpacked
    std::string user;                       ///< for Basic or Digest authentication
    std::string password;
    std::string token;  ///< a bearer token, where there is no user
    bool avoids_proxy = false;
    const std::atomic<bool>* is_stopped = nullptr;  ///< ends a request as soon as it is set
};

struct Request {
    std::string url;
    std::string_view content_type;  ///< a POST has one, a GET has none
    std::string_view body;
    std::string_view accept = "*/*";
    /// False for a request that must reach the server at most once.
    bool is_repeatable = true;
};

enum class Failure : std::uint8_t { none, passing, lasting, too_slow, too_large };

struct Reply {
    long status = 0;  ///< 0 if no whole answer came
    Failure failure = Failure::none;
    std::string body;  ///< or why there is none
    std::vector<std::pair<std::string, std::string>> headers;
    std::chrono::seconds retry_after{0};

    [[nodiscard]] bool is_success() const { return status >= 200 && status < 300; }
    [[nodiscard]] bool is_denied() const { return status == 401 || status == 403; }
    /// Empty if there is none.
    [[nodiscard]] std::string_view header(std::string_view name) const;
};

/// Speaks HTTP and HTTPS alone, and keeps its connection and its cookies, in memory, from one request to
/// the next. With a user or a token it follows no redirect.
class Client {
public:
    explicit Client(const Settings& settings);

    Reply send(const Request& request);

private:
    std::unique_ptr<void, void (*)(void*)> curl_;
    std::size_t size_limit_;
};

/// Whether it is an http or https address.
bool is_address(std::string_view url);
/// Whether it is an address of this machine.
bool is_loopback(std::string_view url);

/// Appends `name=value` to a query string or form.
void append_parameter(std::string& form, std::string_view name, std::string_view value);
std::string with_parameter(std::string url, std::string_view name, std::string_view value);

}  // namespace lodpress::http
