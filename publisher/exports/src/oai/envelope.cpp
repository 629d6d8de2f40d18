#include "oai/envelope.hpp"

#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/url.hpp"
#include "markup.hpp"

namespace lodpress::exports::oai {

std::string envelope_start(std::string_view base, std::int64_t time, std::string_view attributes) {
    std::string out = std::string{xml_declaration} + "<OAI-PMH";
    oai_schema.append_to(out);
    out += ">\n";
    append_element(out, 0, "responseDate", utc_timestamp(time));
    append_element(out, 0, "request", to_uri(base) + "oai", attributes);
    return out;
}

std::string identifier_prefix(std::string_view base) {
    const UrlParts parts = url_parts(base).value_or(UrlParts{});
    return "oai:" + percent_encoded(parts.host) + ":" +
           url_path(parts.path.empty() ? "" : parts.path.substr(1));
}

void append_header(std::string& out, const Header& header) {
    out += header.is_deleted ? "<header status=\"deleted\">\n" : "<header>\n";
    append_element(out, 1, "identifier", header.identifier);
    append_element(out, 1, "datestamp", utc_timestamp(header.stamped));
    for (const std::string& set : header.sets) append_element(out, 1, "setSpec", set);
    out += "</header>\n";
}

}  // namespace lodpress::exports::oai
