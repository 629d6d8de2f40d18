#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "folder.hpp"

namespace lodpress::server {

/// What matters of a request. A header that is absent is empty.
struct Request {
    std::string_view method;
    std::string_view path;   ///< still percent-encoded
    std::string_view query;  ///< likewise
    std::string accept;
    std::string if_match;
    std::string if_none_match;
    std::string if_modified_since;
    std::string if_unmodified_since;
    std::string if_range;
    std::string range;

    /// Sets `path` and `query` from the target of a request line, which may be a whole URL.
    void set_target(std::string_view target);
};

/// The body is `length` bytes from `offset` of the file or, with no file, of the text.
struct Response {
    unsigned status = 200;
    std::string headers;  ///< as they are sent, except those that every response has
    std::optional<File> file;
    std::string text;
    std::uint64_t offset = 0;
    std::uint64_t length = 0;

    /// A control character in `value` becomes a space, so no value can end the header.
    void add(std::string_view name, std::string_view value);
    void set_body(std::string body);
    void set_body(File body);
    /// Moves up to `most` bytes of the body to the end of `out`.
    void take_body(std::size_t most, std::string& out);
};

/// With one line of plain text for people.
Response plain_response(unsigned status, std::string_view explanation);
/// Whether append_head() adds this header itself.
bool is_standing_header(std::string_view name);
/// Appends the status line and all the headers.
void append_head(std::string& out, const Response& response, std::string_view reason, bool keeps_alive);

/// `Sun, 06 Nov 1994 08:49:37 GMT`
std::string http_date(std::int64_t seconds);
std::optional<std::int64_t> parse_http_date(const std::string& text);

}  // namespace lodpress::server
