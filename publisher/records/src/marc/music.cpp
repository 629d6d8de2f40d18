#include "marc/music.hpp"

#include <fmt/core.h>

#include <string>

#include "codes.hpp"
#include "lodpress/base/internal/text.hpp"
#include "node_values.hpp"

namespace lodpress::records::marc {

void read_musical_forms(FieldValues& field) {
    if (field.second_indicator() == '7') return;
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, "a")) continue;
        const std::string_view form = marc_term("composition", field.subfields()[index].text);
        if (form.empty()) continue;
        field.take(index);
        field.add("", form);
    }
}

// Two letters for the instrument or voice, then perhaps two digits for how many there are.
void read_performers(FieldValues& field) {
    if (field.second_indicator() == '7') return;
    std::string text;
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, "ab")) continue;
        const Subfield& subfield = field.subfields()[index];
        const std::string_view name = marc_term("performer", subfield.text.substr(0, 2));
        if (name.empty()) continue;
        const unsigned count = parse_number<unsigned>(field.take(index).substr(2)).value_or(0);
        append_part(text, ", ", fmt::format("{}{}", subfield.code == 'b' ? "solo " : "", name));
        // For a chorus or an orchestra, the number is that of its parts.
        const bool is_ensemble = subfield.text.starts_with('c') || subfield.text.starts_with('o');
        if (count > 1) text += fmt::format(" ({}{})", count, is_ensemble ? " parts" : "");
    }
    field.add("", field.keep(text));
}

}  // namespace lodpress::records::marc
