#include "harvest/http.hpp"

#include <curl/curl.h>

#include <new>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/program.hpp"

namespace lodpress::records::harvest {
namespace {

constexpr std::size_t page_limit = std::size_t{256} << 20U;

std::size_t append_to_body(char* bytes, std::size_t /*one*/, std::size_t size, void* data) noexcept {
    std::string& body = *static_cast<std::string*>(data);
    if (body.size() + size > page_limit) return 0;
    try {
        body.append(bytes, size);
    } catch (const std::bad_alloc&) {
        return 0;
    }
    return size;
}

bool is_lasting(CURLcode code) {
    return code == CURLE_WRITE_ERROR || code == CURLE_UNSUPPORTED_PROTOCOL || code == CURLE_URL_MALFORMAT ||
           code == CURLE_TOO_MANY_REDIRECTS || code == CURLE_PEER_FAILED_VERIFICATION;
}

}  // namespace

HttpClient::HttpClient(unsigned timeout_seconds) : curl_{curl_easy_init(), curl_easy_cleanup} {
    if (!curl_) throw Error{"libcurl could not be started"};
    CURL* curl = curl_.get();
    const auto timeout = static_cast<long>(timeout_seconds);
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(curl, CURLOPT_REDIR_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(curl, CURLOPT_FOLLOWLOCATION, 1L);
    curl_easy_setopt(curl, CURLOPT_MAXREDIRS, 10L);
    curl_easy_setopt(curl, CURLOPT_ACCEPT_ENCODING, "");
    curl_easy_setopt(curl, CURLOPT_USERAGENT, ("lodpress/" + std::string{version()}).c_str());
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, timeout);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, timeout);
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, append_to_body);
}

Reply HttpClient::get(const std::string& url) {
    Reply reply;
    CURL* curl = curl_.get();
    curl_easy_setopt(curl, CURLOPT_URL, url.c_str());
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &reply.body);
    if (const CURLcode code = curl_easy_perform(curl); code != CURLE_OK) {
        reply.failure = code == CURLE_WRITE_ERROR ? "a page is longer than 256 MB, which is the limit"
                                                  : curl_easy_strerror(code);
        reply.is_lasting = is_lasting(code);
        return reply;
    }
    long status = 0;
    curl_off_t retry_after = 0;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    curl_easy_getinfo(curl, CURLINFO_RETRY_AFTER, &retry_after);
    reply.status = status;
    reply.retry_after = retry_after;
    return reply;
}

}  // namespace lodpress::records::harvest
