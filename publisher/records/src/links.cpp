#include "links.hpp"

#include <algorithm>
#include <string>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::records {

bool labels_other_resource(std::string_view label) {
    static const auto others = split(
        "table of contents|contents|inhaltsverzeichnis|inhaltstext|cover|thumbnail|publisher description|"
        "contributor biographical|sample text|abstract|summary|book review|review|finding "
        "aid|excerpt|klappentext",
        '|');
    return !label.empty() && std::ranges::any_of(others, [label](std::string_view words) {
        return equal_ignoring_case(label.substr(0, words.size()), words) &&
               (label.size() == words.size() || !is_letter(label[words.size()]));
    });
}

}  // namespace lodpress::records
