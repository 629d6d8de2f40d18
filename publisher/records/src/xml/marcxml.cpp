#include <algorithm>

#include "damage.hpp"
#include "lodpress/base/internal/text.hpp"
#include "marc/bibliographic.hpp"
#include "marc/charset.hpp"
#include "xml/formats.hpp"

namespace lodpress::records::xml {
namespace {

char only_character(std::string_view attribute, char otherwise) {
    return attribute.size() == 1 ? attribute.front() : otherwise;
}

/// Takes an element's text as it stands, since blanks count in the leader and in control fields.
std::string_view take_text(Node& element, Record& record) {
    element.is_taken = element.children.empty();
    if (!element.is_taken) return {};
    return record.keep(contains(element.text, "&") ? marc::resolve_references(element.text) : element.text);
}

}  // namespace

void read_marcxml(Node& element, NodeValues& values) {
    Record& record = values.record();
    marc::Entry entry;
    for (Node& child : element.children) {
        if (child.name == "leader") entry.leader = take_text(child, record);
        if (child.name != "controlfield" && child.name != "datafield") continue;
        const bool is_control = child.name == "controlfield";
        const std::string_view tag = child.attribute("tag");
        entry.fields.push_back({.tag = tag.size() == 3 ? record.keep(tag) : "???",
                                .first_indicator = only_character(child.attribute("ind1"), ' '),
                                .second_indicator = only_character(child.attribute("ind2"), ' '),
                                .is_control = is_control,
                                .data = is_control ? take_text(child, record) : std::string_view{},
                                .line = child.line});
        if (is_control) continue;
        for (Node& subfield : child.children) {
            entry.add_subfield(only_character(subfield.attribute("code"), '?'), take_text(subfield, record));
        }
    }
    marc::describe(entry, record, values.keeps_original());
    if (std::ranges::count(element.children, "leader", &Node::name) > 1)
        report_damage(record, "it has two leaders, as if two records had run together");
    const auto has_lost_tag = [](const marc::Field& field) { return field.is_control && field.tag == "???"; };
    if (entry.find("001") == nullptr && std::ranges::any_of(entry.fields, has_lost_tag))
        report_damage(record, "it has no 001, and a control field whose tag is not three characters");
}

}  // namespace lodpress::records::xml
