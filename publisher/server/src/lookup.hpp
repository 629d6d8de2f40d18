#pragma once

#include <string_view>

#include "messages.hpp"
#include "router.hpp"

namespace lodpress::server {

/// The answer to GET for `{base}{name}`, where `name` is decoded.
Response look_up(const Edition& edition, std::string_view name, const Request& request);

/// `path` is percent-encoded.
Response redirect(unsigned status, const std::string& path);
Response not_found();

}  // namespace lodpress::server
