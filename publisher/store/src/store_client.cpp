#include "store_client.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <thread>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::store {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t longest_quotation = 1200;

http::Settings settings_for(const Connection& connection, std::size_t size_limit,
                            const std::atomic<bool>* is_stopped) {
    check_address(connection.endpoint);
    return {.ca_file = connection.ca_file,
            .time_limit = connection.timeout,
            .size_limit = size_limit,
            .user = connection.user,
            .password = connection.password,
            .token = connection.token,
            .avoids_proxy = http::is_loopback(connection.endpoint),
            .is_stopped = is_stopped};
}

bool may_pass(const http::Reply& reply) {
    const bool is_busy =
        reply.status == 408 || reply.status == 429 || (reply.status >= 502 && reply.status <= 504);
    const bool is_deadlock = reply.status == 500 && contains(reply.body, "40001");  // its SQL state
    return reply.failure == http::Failure::passing || is_busy || is_deadlock;
}

std::string without_markup(std::string_view html) {
    std::string text;
    bool is_in_tag = false;
    for (const char c : html) {
        if (c == '<' || c == '>') is_in_tag = c == '<';
        const char shown = c == '>' || is_space(c) ? ' ' : c;
        if (!is_in_tag && (shown != ' ' || !text.ends_with(' '))) text += shown;
    }
    return text;
}

}  // namespace

StoreClient::StoreClient(Connection connection, std::size_t size_limit, const std::atomic<bool>* is_stopped)
    : connection_{std::move(connection)}, client_{settings_for(connection_, size_limit, is_stopped)} {}

http::Reply StoreClient::send(const http::Request& request) {
    std::chrono::milliseconds pause = 250ms;
    for (int retries_left = connection_.retries;;
         --retries_left, pause = std::min<std::chrono::milliseconds>(2 * pause, 60s)) {
        http::Reply reply = client_.send(request);
        if (retries_left <= 0 || !request.is_repeatable || !may_pass(reply)) return reply;
        const std::chrono::seconds asked = std::min(reply.retry_after, 60s);
        std::this_thread::sleep_for(std::max<std::chrono::milliseconds>(pause, asked));
    }
}

std::string StoreClient::explain(const http::Request& request, const http::Reply& reply) const {
    const std::string url = request.url.substr(0, request.url.find('?'));
    if (reply.status == 0) return without_secrets(fmt::format("no answer from {}: {}", url, reply.body));
    std::string text = fmt::format("{} answered {}", url, reply.status);
    if (reply.status / 100 == 3) {
        const std::string_view location = reply.header("Location");
        return without_secrets(
            fmt::format("{}, a redirect to {}; secrets are not sent on, so give that address if you trust it",
                        text, excerpt(location.substr(0, location.find('?')), 200)));
    }
    if (reply.is_denied()) {
        const bool has_secret = !connection_.user.empty() || !connection_.token.empty();
        text += has_secret ? " (it does not accept these credentials for this)"
                           : " (give --user and set LODPRESS_PASSWORD, or set LODPRESS_TOKEN)";
    }
    const std::string body = without_secrets(reply.body);
    const std::string words =
        excerpt(trim(contains(reply.header("Content-Type"), "html") ? without_markup(body) : body),
                longest_quotation);
    return words.empty() ? text : text + ": " + words;
}

std::string StoreClient::without_secrets(std::string text) const {
    constexpr std::string_view hidden = "***";
    // A store may quote the request, where Basic authentication has the password in base64.
    for (std::size_t at = 0;
         !connection_.user.empty() && (at = text.find("Basic ", at)) != std::string::npos;) {
        at += std::string_view{"Basic "}.size();
        const std::size_t length = std::min(text.find_first_of(" \t\r\n\"'<,", at), text.size()) - at;
        if (length % 4 == 0) text.replace(at, length, hidden);
    }
    for (const std::string& secret : {connection_.password, connection_.token}) {
        for (std::size_t at = 0; !secret.empty() && (at = text.find(secret, at)) != std::string::npos;
             at += hidden.size()) {
            text.replace(at, secret.size(), hidden);
        }
    }
    return text;
}

void check_address(std::string_view url) {
    if (contains(url.substr(0, url.find_first_of("/?", url.find("//") + 2)), "@")) {
        throw Error{
            "a store's address may not have a name or password in it; give --user and set LODPRESS_PASSWORD"};
    }
    if (!http::is_address(url)) {
        throw Error{fmt::format("\"{}\" is not a store's address, such as http://localhost:8890/sparql",
                                excerpt(url))};
    }
}

}  // namespace lodpress::store
