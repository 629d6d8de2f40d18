#pragma once

#include <cstdint>
#include <string>

#include "messages.hpp"

// Conditional requests and ranges, by RFC 9110.
namespace lodpress::server {

/// Which state of a document a response holds.
struct Version {
    std::string tag;  ///< a strong entity tag, with its quotes
    std::int64_t modified = 0;
};

/// `variant` tells apart the documents that are made from one file.
Version version_of(const File& file, std::string_view variant = {});

/// Adds the validators to a whole document, and makes of it the 206, 304, 412 or 416 that is due.
Response apply_conditions(const Request& request, const Version& version, Response whole);

}  // namespace lodpress::server
