#include "xml/mods/values.hpp"

#include <algorithm>

#include "links.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "punctuation.hpp"

namespace lodpress::records::xml::mods {

std::string unwrapped(std::string_view text) {
    std::string out;
    for (std::size_t line_end = 0; (line_end = text.find('\n')) != std::string_view::npos;) {
        out += trim(text.substr(0, line_end));
        const std::size_t next = std::min(text.find_first_not_of(" \t\r\n", line_end), text.size());
        out += std::ranges::count(text.substr(line_end, next - line_end), '\n') > 1 ? "\n\n" : " ";
        text.remove_prefix(next);
    }
    return out += text;
}

std::string typed(std::string_view path, std::string_view type) {
    std::string result{path};
    append_part(result, "@", match_key(type));
    return result;
}

std::string labelled(std::string_view label, std::string_view text) {
    label = without_isbd(label);
    if (label.empty() || text.empty() || starts_with_http(text) ||
        equal_ignoring_case(text.substr(0, label.size()), label))
        return std::string{text};
    std::string out = std::string{label}.append(": ").append(text);
    if (is_lower(out.front())) out.front() = static_cast<char>(out.front() - 'a' + 'A');
    return out;
}

std::string Values::take(Node* element) {
    return unwrapped(nodes.take(element));
}

std::string Values::take_all(Node& element, std::string_view separator) {
    return unwrapped(nodes.take_all(element, separator));
}

Value& Values::add(const Node& element, std::string_view path, std::string_view text) {
    Value& value = nodes.add(element, path, text);
    value.scheme = keep(element.attribute("authority"));
    value.authority = keep(element.attribute("valueURI"));
    return value;
}

Value& Values::add_heading(const Node& element, std::string_view path, std::string_view text) {
    const Filed filed = without_nonsort_marks(text);
    Value& value = add(element, path, filed.text);
    value.nonfiling = static_cast<std::uint16_t>(std::min<std::size_t>(filed.nonfiling, UINT16_MAX));
    for (const Node& part : element.children) {
        const bool is_text = part.name == "title" || part.name == "namePart";
        if (value.language.empty() && is_text) value.language = keep(part.attribute("lang"));
    }
    return value;
}

void Values::join_group(const Node& element, const Value& heading, std::string_view kind) {
    const std::string_view group = element.attribute("altRepGroup");
    // Records made from MARC have its "00" for an 880 that is linked to nothing.
    if (group.empty() || group == "00" || heading.text.empty()) return;
    const auto [first, is_new] =
        groups_.emplace(std::string{kind}.append(" ").append(group), nodes.record().values.size() - 1);
    if (!is_new) nodes.make_variant_of(first->second);
}

}  // namespace lodpress::records::xml::mods
