#include "messages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <ctime>

#include "lodpress/site/internal/hosting.hpp"

namespace lodpress::server {
namespace {

constexpr const char* date_format = "%a, %d %b %Y %H:%M:%S GMT";

/// Those that every response has, which change only once a second.
const std::string& standing_headers() {
    thread_local std::time_t made_at = 0;
    thread_local Response standing;
    if (const std::time_t now = std::time(nullptr); now != made_at) {
        made_at = now;
        standing = {};
        standing.add("Date", http_date(now));
        for (const site::Header& header : site::common_headers) standing.add(header.name, header.value);
    }
    return standing.headers;
}

}  // namespace

void Request::set_target(std::string_view target) {
    const std::size_t mark = target.find('?');
    path = target.substr(0, mark);
    query = mark == std::string_view::npos ? "" : target.substr(mark + 1);
    if (const std::size_t scheme_end = path.find("://"); scheme_end < path.find('/')) {
        const std::size_t start = path.find('/', scheme_end + 3);
        path = start == std::string_view::npos ? "/" : path.substr(start);
    }
}

void Response::add(std::string_view name, std::string_view value) {
    headers.append(name).append(": ").append(value);
    std::replace_if(
        headers.end() - std::ssize(value), headers.end(), [](unsigned char c) { return c < ' '; }, ' ');
    headers += "\r\n";
}

void Response::set_body(std::string body) {
    file.reset();
    length = body.size();
    text = std::move(body);
}

void Response::set_body(File body) {
    length = body.size;
    file = std::move(body);
}

void Response::take_body(std::size_t most, std::string& out) {
    const std::size_t count = std::min<std::uint64_t>(most, length);
    if (file) {
        file->read(offset, count, out);
    } else {
        out.append(text, offset, count);
    }
    offset += count;
    length -= count;
}

Response plain_response(unsigned status, std::string_view explanation) {
    Response response{status};
    response.add("Content-Type", "text/plain; charset=utf-8");
    response.set_body(std::string{explanation} + "\n");
    return response;
}

bool is_standing_header(std::string_view name) {
    return std::ranges::find(site::common_headers, name, &site::Header::name) != site::common_headers.end();
}

void append_head(std::string& out, const Response& response, std::string_view reason, bool keeps_alive) {
    out += fmt::format("HTTP/1.1 {} {}\r\n", response.status, reason);
    out.append(standing_headers()).append(response.headers);
    if (response.status != 204 && response.status != 304) {
        out.append("Content-Length: ").append(std::to_string(response.length)).append("\r\n");
    }
    out += keeps_alive ? "Connection: keep-alive\r\n\r\n" : "Connection: close\r\n\r\n";
}

// The program never sets a locale, so the names of days and months are English.
std::string http_date(std::int64_t seconds) {
    const std::time_t time = seconds;
    std::tm fields{};
    gmtime_r(&time, &fields);
    std::array<char, 64> text{};
    return {text.data(), std::strftime(text.data(), text.size(), date_format, &fields)};
}

std::optional<std::int64_t> parse_http_date(const std::string& text) {
    if (text.empty()) return std::nullopt;
    for (const char* format : {date_format, "%A, %d-%b-%y %H:%M:%S GMT", "%a %b %e %H:%M:%S %Y"}) {
        std::tm fields{};
        const char* end = strptime(text.c_str(), format, &fields);
        if (end != nullptr && *end == '\0') return timegm(&fields);
    }
    return std::nullopt;
}

}  // namespace lodpress::server
