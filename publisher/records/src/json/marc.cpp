#include "json/marc.hpp"

#include <boost/json/serialize.hpp>

#include "damage.hpp"
#include "marc/bibliographic.hpp"
#include "marc/charset.hpp"

namespace lodpress::records::json {
namespace {

std::string_view text_of(const boost::json::value* value, Record& record) {
    if (value == nullptr || value->is_null()) return {};
    if (value->is_string()) return record.keep(marc::resolve_references(value->get_string()));
    if (value->is_structured()) report_damage(record, "it has a list or an object where MARC has text");
    return value->is_structured() ? std::string_view{} : record.keep(boost::json::serialize(*value));
}

/// Calls `add` with the key and value of each object in an array.
template <typename Add>
void for_each_member(const boost::json::value* list, Record& record, Add add) {
    constexpr std::string_view fault = "its fields or subfields are not a list of objects";
    if (list == nullptr || !list->is_array()) return report_damage(record, fault);
    for (const boost::json::value& entry : list->get_array()) {
        if (!entry.is_object()) return report_damage(record, fault);
        for (const auto& member : entry.get_object()) add(std::string_view{member.key()}, member.value());
    }
}

void add_field(marc::Entry& entry, std::string_view tag, const boost::json::value& content, Record& record) {
    marc::Field& field = entry.fields.emplace_back(
        marc::Field{.tag = tag.size() == 3 && is_ascii(tag) ? record.keep(tag) : "???",
                    .is_control = !content.is_object(),
                    .line = static_cast<std::uint32_t>(record.line)});
    if (field.is_control) {
        field.data = text_of(&content, record);
        return;
    }
    const auto indicator = [&](std::string_view key) {
        const std::string_view text = text_of(content.get_object().if_contains(key), record);
        return text.size() == 1 ? text.front() : ' ';
    };
    field.first_indicator = indicator("ind1");
    field.second_indicator = indicator("ind2");
    for_each_member(content.get_object().if_contains("subfields"), record,
                    [&](std::string_view code, const boost::json::value& text) {
                        entry.add_subfield(code.size() == 1 ? code.front() : '?', text_of(&text, record));
                    });
}

}  // namespace

void describe_marc(const boost::json::value& item, Record& record, bool keeps_original) {
    marc::Entry entry;
    entry.leader = text_of(item.get_object().if_contains("leader"), record);
    if (!is_letter(entry.leader_at(6))) report_damage(record, "it has no sound leader");
    for_each_member(item.get_object().if_contains("fields"), record,
                    [&](std::string_view tag, const boost::json::value& content) {
                        add_field(entry, tag, content, record);
                    });
    marc::describe(entry, record, keeps_original);
    if (is_damaged(record)) record.is_deletion = false;
}

}  // namespace lodpress::records::json
