#include "lodpress/base/internal/http.hpp"

#include <curl/curl.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <new>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"

namespace lodpress::http {
namespace {

/// A part of a URL in lower case; empty if it has none.
std::string part_of(std::string_view url, CURLUPart part) {
    const std::unique_ptr<CURLU, decltype(&curl_url_cleanup)> parsed{curl_url(), curl_url_cleanup};
    char* text = nullptr;
    if (curl_url_set(parsed.get(), CURLUPART_URL, std::string{url}.c_str(), 0) != CURLUE_OK ||
        curl_url_get(parsed.get(), part, &text, 0) != CURLUE_OK) {
        return {};
    }
    const std::unique_ptr<char, decltype(&curl_free)> owner{text, curl_free};
    return to_lower(text);
}

struct Download {
    std::string body;
    std::size_t limit = 0;
};

std::size_t on_data(char* bytes, std::size_t /*one*/, std::size_t size, void* handle) noexcept {
    auto& download = *static_cast<Download*>(handle);
    if (size > download.limit - download.body.size()) return 0;
    try {
        download.body.append(bytes, size);
    } catch (const std::bad_alloc&) {
        return 0;
    }
    return size;
}

int on_progress(void* is_stopped, curl_off_t /*unused*/, curl_off_t /*unused*/, curl_off_t /*unused*/,
                curl_off_t /*unused*/) {
    return static_cast<const std::atomic<bool>*>(is_stopped)->load() ? 1 : 0;
}

Failure failure_of(CURLcode code) {
    switch (code) {
        case CURLE_WRITE_ERROR: return Failure::too_large;
        case CURLE_OPERATION_TIMEDOUT: return Failure::too_slow;
        case CURLE_ABORTED_BY_CALLBACK:
        case CURLE_AUTH_ERROR:
        case CURLE_PEER_FAILED_VERIFICATION:
        case CURLE_SSL_CACERT_BADFILE:
        case CURLE_TOO_MANY_REDIRECTS:
        case CURLE_UNSUPPORTED_PROTOCOL:
        case CURLE_URL_MALFORMAT: return Failure::lasting;
        default: return Failure::passing;
    }
}

void set_limits(CURL* curl, const Settings& settings) {
    constexpr long usual_connect_seconds = 30;
    const auto silence = static_cast<long>(settings.silence_limit.count());
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, static_cast<long>(settings.time_limit.count()));
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, silence != 0 ? silence : usual_connect_seconds);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, silence != 0 ? 1L : 0L);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, silence);
    if (settings.is_stopped == nullptr) return;
    curl_easy_setopt(curl, CURLOPT_NOPROGRESS, 0L);
    curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, on_progress);
    curl_easy_setopt(curl, CURLOPT_XFERINFODATA, settings.is_stopped);
}

void set_trust(CURL* curl, const std::string& ca_file) {
    const char* file = ca_file.empty() ? std::getenv("SSL_CERT_FILE") : ca_file.c_str();
    if (file == nullptr || *file == '\0') return;
    curl_easy_setopt(curl, CURLOPT_CAINFO, file);
    // libcurl would go on trusting the system's folder of certificates as well.
    curl_easy_setopt(curl, CURLOPT_CAPATH, nullptr);
}

void authenticate(CURL* curl, const Settings& settings) {
    if (!settings.user.empty()) {
        curl_easy_setopt(curl, CURLOPT_HTTPAUTH, CURLAUTH_BASIC | CURLAUTH_DIGEST);
        curl_easy_setopt(curl, CURLOPT_USERNAME, settings.user.c_str());
        curl_easy_setopt(curl, CURLOPT_PASSWORD, settings.password.c_str());
    } else if (!settings.token.empty()) {
        if (settings.token.find_first_of("\r\n") != std::string::npos)
            throw Error{"the token has a line break in it"};
        curl_easy_setopt(curl, CURLOPT_HTTPAUTH, CURLAUTH_BEARER);
        curl_easy_setopt(curl, CURLOPT_XOAUTH2_BEARER, settings.token.c_str());
    } else {
        curl_easy_setopt(curl, CURLOPT_FOLLOWLOCATION, 1L);
        curl_easy_setopt(curl, CURLOPT_MAXREDIRS, 10L);
        curl_easy_setopt(curl, CURLOPT_POSTREDIR, long{CURL_REDIR_POST_301 | CURL_REDIR_POST_302});
    }
}

void read_head(CURL* curl, Reply& reply) {
    curl_off_t retry_after = 0;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &reply.status);
    curl_easy_getinfo(curl, CURLINFO_RETRY_AFTER, &retry_after);
    reply.retry_after = std::chrono::seconds{retry_after};
    for (curl_header* each = nullptr; (each = curl_easy_nextheader(curl, CURLH_HEADER, -1, each)) != nullptr;)
        reply.headers.emplace_back(each->name, each->value);
}

}  // namespace

std::string_view Reply::header(std::string_view name) const {
    const auto found = std::ranges::find_if(
        headers, [name](const auto& each) { return equal_ignoring_case(each.first, name); });
    return found == headers.end() ? std::string_view{} : found->second;
}

Client::Client(const Settings& settings)
    : curl_{curl_easy_init(), curl_easy_cleanup}, size_limit_{settings.size_limit} {
    if (!curl_) throw Error{"libcurl could not be started"};
    CURL* curl = curl_.get();
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(curl, CURLOPT_REDIR_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(curl, CURLOPT_USERAGENT, ("lodpress/" + std::string{version()}).c_str());
    curl_easy_setopt(curl, CURLOPT_ACCEPT_ENCODING, "");
    curl_easy_setopt(curl, CURLOPT_COOKIEFILE, "");  // turns cookies on, and reads no file
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_TCP_KEEPALIVE, 1L);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, on_data);
    if (settings.avoids_proxy) curl_easy_setopt(curl, CURLOPT_PROXY, "");
    set_limits(curl, settings);
    set_trust(curl, settings.ca_file);
    authenticate(curl, settings);
}

Reply Client::send(const Request& request) {
    CURL* curl = curl_.get();
    const std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> headers{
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
    curl_easy_setopt(curl, CURLOPT_FRESH_CONNECT, request.is_repeatable ? 0L : 1L);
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

bool is_address(std::string_view url) {
    const std::string scheme = part_of(url, CURLUPART_SCHEME);
    return scheme == "http" || scheme == "https";
}

bool is_loopback(std::string_view url) {
    const std::string host = part_of(url, CURLUPART_HOST);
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

}  // namespace lodpress::http
