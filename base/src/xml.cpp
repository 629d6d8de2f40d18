#include "lodpress/base/internal/xml.hpp"

#include "lodpress/base/internal/scan.hpp"

namespace lodpress {
namespace {

constexpr unsigned char start_of_noncharacter = 0xEF;

constexpr auto may_need_escape = [](Bytes c) {
    return (c < ' ') | (c == '&') | (c == '<') | (c == '>') | (c == '"') | (c == '\'') |
           (c == start_of_noncharacter);
};

/// Empty if the character needs none.
std::string_view escape_of(char c, XmlPlace place) {
    switch (c) {
        case '&': return "&amp;";
        case '<': return "&lt;";
        case '>': return "&gt;";
        case '"': return place == XmlPlace::content ? "" : "&quot;";
        case '\'': return place == XmlPlace::content ? "" : "&#39;";
        case '\r': return place == XmlPlace::page ? " " : "&#13;";
        default: return "";
    }
}

/// The length of the character that `text` starts with if XML forbids it, else 0.
std::size_t forbidden_length(std::string_view text) {
    const auto c = static_cast<unsigned char>(text.front());
    if (c < ' ') return c == '\t' || c == '\n' || c == '\r' ? 0 : 1;
    return text.starts_with("\uFFFE") || text.starts_with("\uFFFF") ? 3 : 0;
}

}  // namespace

bool append_xml(std::string& out, std::string_view text, XmlPlace place) {
    bool is_whole = true;
    std::size_t done = 0;
    for (std::size_t at = 0; (at = find_byte(text, at, may_need_escape)) < text.size(); ++at) {
        const std::size_t forbidden = forbidden_length(text.substr(at));
        const std::string_view escape = forbidden != 0 ? " " : escape_of(text[at], place);
        if (escape.empty()) continue;
        is_whole = is_whole && forbidden == 0;
        out.append(text, done, at - done).append(escape);
        done = at + (forbidden != 0 ? forbidden : 1);
    }
    out.append(text, done);
    return is_whole;
}

}  // namespace lodpress
