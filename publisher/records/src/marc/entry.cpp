#include "marc/entry.hpp"

#include "lodpress/base/internal/unicode.hpp"
#include "marc/charset.hpp"

namespace lodpress::records::marc {

void Entry::add_field(std::string_view tag, std::string_view text, std::uint32_t line) {
    Field& field = fields.emplace_back(Field{.tag = is_ascii(tag) ? tag : "???", .line = line});
    std::size_t end = text.find(subfield_delimiter);
    if (end == std::string_view::npos) {
        field.is_control = true;
        field.data = text;
        return;
    }
    if (end >= 2) {
        field.first_indicator = text[0];
        field.second_indicator = text[1];
    }
    // Text before the first delimiter has lost its code; it is counted, as subfield "?".
    if (end > 2 && is_ascii(text.substr(0, 2))) add_subfield('?', text.substr(2, end - 2));
    while (end != std::string_view::npos) {
        text.remove_prefix(end + 1);
        end = text.find(subfield_delimiter);
        const std::string_view subfield = text.substr(0, end);
        if (subfield.empty()) continue;
        const bool has_code = subfield.front() > ' ' && subfield.front() <= '~';
        add_subfield(has_code ? subfield.front() : '?', subfield.substr(has_code ? 1 : 0));
    }
}

}  // namespace lodpress::records::marc
