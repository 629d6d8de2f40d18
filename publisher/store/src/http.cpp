#include "http.hpp"

#include <curl/curl.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <thread>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"

namespace lodpress::store {
namespace {

using namespace std::chrono_literals;
using Failure = Reply::Failure;

constexpr std::size_t longest_quotation = 1200;

/// A part of a URL, if it has that.
std::optional<std::string> part_of(std::string_view url, CURLUPart part) {
    const std::unique_ptr<CURLU, decltype(&curl_url_cleanup)> parsed{curl_url(), curl_url_cleanup};
    char* text = nullptr;
    if (curl_url_set(parsed.get(), CURLUPART_URL, std::string{url}.c_str(), 0) != CURLUE_OK ||
        curl_url_get(parsed.get(), part, &text, 0) != CURLUE_OK) {
        return std::nullopt;
    }
    const std::unique_ptr<char, decltype(&curl_free)> owner{text, curl_free};
    return text;
}

struct Download {
    std::string body;
    std::size_t limit = 0;
};

std::size_t on_data(char* bytes, std::size_t /*one*/, std::size_t size, void* handle) noexcept {
    auto& download = *static_cast<Download*>(handle);
    try {
        return download.body.append(bytes, size).size() > download.limit ? 0 : size;
    } catch (const std::bad_alloc&) {
        return 0;
    }
}

int on_progress(void* is_stopped, curl_off_t /*unused*/, curl_off_t /*unused*/, curl_off_t /*unused*/,
                curl_off_t /*unused*/) {
    return static_cast<const std::atomic<bool>*>(is_stopped)->load() ? 1 : 0;
}

Failure failure_of(CURLcode code) {
    switch (code) {
        case CURLE_WRITE_ERROR: return Failure::too_large;
        case CURLE_OPERATION_TIMEDOUT: return Failure::too_slow;
        case CURLE_COULDNT_CONNECT:
        case CURLE_COULDNT_RESOLVE_HOST:
        case CURLE_GOT_NOTHING:
        case CURLE_HTTP2:
        case CURLE_HTTP2_STREAM:
        case CURLE_PARTIAL_FILE:
        case CURLE_RECV_ERROR:
        case CURLE_SEND_ERROR:
        case CURLE_SEND_FAIL_REWIND: return Failure::passing;
        default: return Failure::lasting;
    }
}

std::string header(CURL* curl, const char* name) {
    curl_header* found = nullptr;
    return curl_easy_header(curl, name, 0, CURLH_HEADER, -1, &found) == CURLHE_OK ? found->value : "";
}

void read_head(CURL* curl, Reply& reply) {
    curl_off_t retry_after = 0;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &reply.status);
    curl_easy_getinfo(curl, CURLINFO_RETRY_AFTER, &retry_after);
    reply.retry_after = retry_after;
    reply.content_type = header(curl, "Content-Type");
    reply.server = header(curl, "Server");
    reply.location = header(curl, "Location");
    // Virtuoso cuts an answer short and still says 200.
    const std::string most_rows = header(curl, "X-SPARQL-MaxRows");
    if (!most_rows.empty()) reply.truncation = "the store gives at most " + most_rows + " rows";
    if (header(curl, "X-SQL-State") == "S1TAT") reply.truncation = "the store ran out of time";
}

bool is_worth_repeating(const Reply& reply, Repeat repeat) {
    if (repeat == Repeat::never) return false;
    if (reply.status == 429 || reply.status == 503) return true;
    const bool is_gateway_fault = reply.status == 502 || reply.status == 504 || reply.status == 408;
    const bool is_deadlock = reply.status == 500 && contains(reply.body, "40001");  // its SQL state
    return repeat == Repeat::freely && (reply.failure == Failure::passing || is_gateway_fault || is_deadlock);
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

HttpClient::HttpClient(Connection connection)
    : connection_{std::move(connection)}, curl_{curl_easy_init(), curl_easy_cleanup} {
    if (!curl_) throw Error{"libcurl could not be started"};
    check_address(connection_.endpoint);
    CURL* curl = curl_.get();
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(curl, CURLOPT_USERAGENT, ("lodpress/" + std::string{version()}).c_str());
    curl_easy_setopt(curl, CURLOPT_ACCEPT_ENCODING, "");
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, static_cast<long>(connection_.timeout.count()));
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, 30L);
    curl_easy_setopt(curl, CURLOPT_TCP_KEEPALIVE, 1L);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, on_data);
    if (!connection_.ca_file.empty()) curl_easy_setopt(curl, CURLOPT_CAINFO, connection_.ca_file.c_str());
    if (is_loopback(connection_.endpoint)) curl_easy_setopt(curl, CURLOPT_PROXY, "");
    authenticate();
}

void HttpClient::authenticate() {
    CURL* curl = curl_.get();
    if (!connection_.user.empty()) {
        curl_easy_setopt(curl, CURLOPT_HTTPAUTH, CURLAUTH_BASIC | CURLAUTH_DIGEST);
        curl_easy_setopt(curl, CURLOPT_USERNAME, connection_.user.c_str());
        curl_easy_setopt(curl, CURLOPT_PASSWORD, connection_.password.c_str());
    } else if (!connection_.token.empty()) {
        if (connection_.token.find_first_of("\r\n") != std::string::npos)
            throw Error{"the token has a line break in it"};
        curl_easy_setopt(curl, CURLOPT_HTTPAUTH, CURLAUTH_BEARER);
        curl_easy_setopt(curl, CURLOPT_XOAUTH2_BEARER, connection_.token.c_str());
    } else {
        curl_easy_setopt(curl, CURLOPT_FOLLOWLOCATION, 1L);
        curl_easy_setopt(curl, CURLOPT_MAXREDIRS, 5L);
        curl_easy_setopt(curl, CURLOPT_POSTREDIR, long{CURL_REDIR_POST_301 | CURL_REDIR_POST_302});
    }
}

void HttpClient::limit(std::size_t answer_size, const std::atomic<bool>& is_stopped) {
    size_limit_ = answer_size;
    curl_easy_setopt(curl_.get(), CURLOPT_NOPROGRESS, 0L);
    curl_easy_setopt(curl_.get(), CURLOPT_XFERINFOFUNCTION, on_progress);
    curl_easy_setopt(curl_.get(), CURLOPT_XFERINFODATA, &is_stopped);
}

Reply HttpClient::send_once(const Request& request) {
    CURL* curl = curl_.get();
    std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> headers{
        curl_slist_append(nullptr, fmt::format("Accept: {}", request.accept).c_str()), curl_slist_free_all};
    curl_easy_setopt(curl, CURLOPT_HTTPGET, 1L);
    if (!request.content_type.empty()) {
        curl_slist_append(headers.get(), fmt::format("Content-Type: {}", request.content_type).c_str());
        curl_slist_append(headers.get(), "Expect:");
        curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(request.body.size()));
        // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): its size is set above
        curl_easy_setopt(curl, CURLOPT_POSTFIELDS, request.body.data());
    }
    // On a reused connection that breaks, libcurl sends the request again by itself.
    curl_easy_setopt(curl, CURLOPT_FRESH_CONNECT, request.repeat == Repeat::if_refused ? 1L : 0L);
    Download download{{}, size_limit_};
    std::array<char, CURL_ERROR_SIZE> detail{};
    curl_easy_setopt(curl, CURLOPT_URL, request.url.c_str());
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers.get());
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &download);
    curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, detail.data());
    const CURLcode code = curl_easy_perform(curl);
    curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, nullptr);

    if (code != CURLE_OK) {
        std::string why = detail[0] != '\0' ? detail.data() : curl_easy_strerror(code);
        if (code == CURLE_PEER_FAILED_VERIFICATION)
            why += "; to trust a certificate of your own, give --ca-file";
        return {.failure = failure_of(code), .body = std::move(why)};
    }
    Reply reply{.body = std::move(download.body)};
    read_head(curl, reply);
    return reply;
}

Reply HttpClient::send(const Request& request) {
    std::chrono::milliseconds pause = 250ms;
    for (int retries_left = connection_.retries;;
         --retries_left, pause = std::min<std::chrono::milliseconds>(2 * pause, 60s)) {
        Reply reply = send_once(request);
        if (retries_left <= 0 || !is_worth_repeating(reply, request.repeat)) return reply;
        const std::chrono::seconds asked{std::min<std::int64_t>(reply.retry_after, 60)};
        std::this_thread::sleep_for(std::max<std::chrono::milliseconds>(pause, asked));
    }
}

std::string HttpClient::explain(const Request& request, const Reply& reply) const {
    const std::string url = request.url.substr(0, request.url.find('?'));
    if (reply.status == 0) return without_secrets(fmt::format("no answer from {}: {}", url, reply.body));
    std::string text = fmt::format("{} answered {}", url, reply.status);
    if (reply.status / 100 == 3) {
        return without_secrets(
            fmt::format("{}, a redirect to {}; secrets are not sent on, so give that address if you trust it",
                        text, excerpt(reply.location.substr(0, reply.location.find('?')), 200)));
    }
    if (reply.is_denied()) {
        const bool has_secret = !connection_.user.empty() || !connection_.token.empty();
        text += has_secret ? " (it does not accept these credentials for this)"
                           : " (give --user and set LODPRESS_PASSWORD, or set LODPRESS_TOKEN)";
    }
    const std::string body = without_secrets(reply.body);
    const std::string words =
        excerpt(trim(contains(reply.content_type, "html") ? without_markup(body) : body), longest_quotation);
    return words.empty() ? text : text + ": " + words;
}

std::string HttpClient::without_secrets(std::string text) const {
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
    const auto scheme = part_of(url, CURLUPART_SCHEME);
    if (scheme != "http" && scheme != "https") {
        throw Error{fmt::format("\"{}\" is not a store's address, such as http://localhost:8890/sparql",
                                excerpt(url))};
    }
}

bool is_loopback(std::string_view url) {
    const std::string host = to_lower(part_of(url, CURLUPART_HOST).value_or(""));
    return host == "localhost" || host.ends_with(".localhost") || host == "[::1]" ||
           (host.starts_with("127.") && host.find_first_not_of("0123456789.") == std::string::npos);
}

void append_parameter(std::string& form, std::string_view name, std::string_view value) {
    if (!form.empty() && !form.ends_with('?')) form += '&';
    form.append(name).append("=").append(percent_encoded(value));
}

std::string with_parameter(std::string url, std::string_view name, std::string_view value) {
    if (!contains(url, "?")) url += '?';
    append_parameter(url, name, value);
    return url;
}

}  // namespace lodpress::store
