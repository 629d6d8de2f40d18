#include "lodpress/entities/internal/notes.hpp"

namespace lodpress::entities {

void Notes::add(Heading heading) {
    const bool is_as_written = heading.written == heading.text;
    for (std::string_view* text : {&heading.folder, &heading.text, &heading.ids, &heading.variants}) {
        if (!text->empty()) *text = arena.keep(*text);
    }
    heading.written = is_as_written ? heading.text : arena.keep(heading.written);
    if (!heading.numbers.empty())
        heading.numbers = heading_numbers.emplace_back(heading.numbers.begin(), heading.numbers.end());
    headings.push_back(heading);
}

void Notes::clear() {
    state = State::open;
    key = title_text = {};
    title = {};
    likeness = 0;
    for (auto* list : {&numbers, &references, &value_hashes}) list->clear();
    headings.clear();
    heading_numbers.clear();
    arena.clear();
}

}  // namespace lodpress::entities
