#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

// What OAI-PMH puts around records, in an answer and in a file of oai_dc.
namespace lodpress::exports::oai {

inline constexpr std::string_view envelope_end = "</OAI-PMH>\n";

/// `attributes` is markup for the `request` element.
std::string envelope_start(std::string_view base, std::int64_t time, std::string_view attributes);

/// What the identifiers of a publication's records begin with: `oai:`, its host, and its path.
std::string identifier_prefix(std::string_view base);

struct Header {
    std::string identifier;
    std::int64_t stamped = 0;
    bool is_deleted = false;
    std::span<const std::string> sets;
};
void append_header(std::string& out, const Header& header);

}  // namespace lodpress::exports::oai
