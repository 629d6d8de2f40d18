#include "marc/bibliographic.hpp"

#include <algorithm>
#include <string>

#include "damage.hpp"
#include "lodpress/base/internal/text.hpp"
#include "marc/authority.hpp"
#include "marc/data_fields.hpp"
#include "marc/fixed_fields.hpp"
#include "marc/other_scripts.hpp"
#include "marc/responsibility.hpp"
#include "original/marc.hpp"

namespace lodpress::records::marc {
namespace {

/// What the record is, if it is not MARC 21 bibliographic.
std::string_view other_format(const Entry& entry) {
    const char type = entry.leader_at(6);
    if (type == 'z') return "an authority record";
    if (contains("uvxy", {&type, 1})) return "a holdings record";
    if (type == 'w' || type == 'q') return "a classification or community information record";
    if (entry.find("245") == nullptr && entry.find("200") != nullptr) return "UNIMARC";
    return {};
}

/// Counts the fields under paths that no profile takes, as their tags mean something else.
void leave_unmapped(const Entry& entry, Record& record) {
    for (const Field& field : entry.fields) {
        const std::string_view path = record.keep("not MARC 21 bibliographic: " + std::string{field.tag});
        const auto subfields = entry.subfields_of(field);
        const std::string_view text = subfields.empty() ? trim(field.data) : subfields.front().text;
        const auto weight = static_cast<std::uint32_t>(std::max<std::size_t>(subfields.size(), 1));
        if (!text.empty())
            record.values.push_back(
                {.field = path, .path = path, .text = text, .line = field.line, .weight = weight});
    }
}

void identify(const Entry& entry, Record& record) {
    const std::string_view number = trim(entry.control("001"));
    const std::string_view agency = trim(entry.control("003"));
    if (number.empty() || !record.id.empty()) return;
    record.id = agency.empty() ? number : record.keep(std::string{agency} + "-" + std::string{number});
    record.id_field = "MARC 001";
}

}  // namespace

void describe(const Entry& entry, Record& record, bool keeps_original) {
    if (const std::string_view other = other_format(entry); !other.empty()) {
        // Its 001 is not taken: a holdings record may have the same number as a bibliographic one.
        report(record, Severity::violation, "not-bibliographic",
               "This is " + std::string{other} + ", and only MARC 21 bibliographic records can be read");
        note_authority(entry, record);
        return leave_unmapped(entry, record);
    }
    identify(entry, record);
    record.is_deletion = entry.leader_at(5) == 'd';
    if (record.is_deletion) return;

    read_leader(entry, record);
    const auto original = keeps_original ? std::make_shared<OriginalMarc>(entry, record) : nullptr;
    record.original = original;
    FieldValues values{entry, record};
    OtherScripts scripts{record};
    for (const Field* next : in_order_of_responsibility(entry)) {
        const Field& field = *next;
        if (field.is_control) {
            read_control_field(entry, field, record);
            if (original) original->add_control_field(field, record);
        } else {
            values.start(field, entry.subfields_of(field));
            const std::size_t first_value = record.values.size();
            read_data_field(values);
            scripts.join(values, first_value);
            if (original) original->add_data_field(field, values, record);
        }
    }
}

}  // namespace lodpress::records::marc
