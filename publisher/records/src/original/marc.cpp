#include "original/marc.hpp"

#include <algorithm>
#include <set>

#include "lodpress/base/internal/text.hpp"
#include "marc/other_scripts.hpp"

namespace lodpress::records::marc {
namespace {

char printable(char c) {
    return c >= ' ' && c <= '~' ? c : ' ';
}

/// The lengths are left out, as they would tell of the private fields.
std::string neutral_leader(std::string_view given) {
    std::string leader = "00000nam a2200000   4500";
    for (const std::size_t position : {5U, 6U, 7U, 8U, 17U, 18U, 19U}) {
        if (position < given.size()) leader[position] = printable(given[position]);
    }
    return leader;
}

/// Local, lettered and item fields, and an 880 that does not say which field it stands for.
bool may_hold_staff_data(std::string_view tag) {
    if (tag == "490" || tag == "019" || tag == "029") return false;
    return !is_digits(tag) || contains(tag, "9") || tag.starts_with("87") || tag == "880";
}

bool is_content(const MarcSubfield& subfield) {
    return subfield.code != '6' && subfield.code != '8';
}

}  // namespace

OriginalMarc::OriginalMarc(const Entry& entry, const Record& record)
    : first_field_{entry.fields.data()},
      leader_{neutral_leader(entry.leader)},
      end_of_leader_values_{record.values.size()} {
    parts_.reserve(entry.fields.size());
}

void OriginalMarc::add_control_field(const Field& field, const Record& record) {
    parts_.push_back({.field = {.tag = std::string{field.tag}, .data = std::string{field.data}},
                      .end_value = record.values.size(),
                      .is_private = !field.tag.starts_with("00") || may_hold_staff_data(field.tag) ||
                                    trim(field.data).empty(),
                      .position = static_cast<std::size_t>(&field - first_field_)});
}

void OriginalMarc::add_data_field(const Field& field, const FieldValues& values, const Record& record) {
    MarcField kept{.tag = std::string{field.tag},
                   .first_indicator = printable(field.first_indicator),
                   .second_indicator = printable(field.second_indicator)};
    kept.subfields.reserve(values.subfields().size());
    for (std::size_t index = 0; index < values.subfields().size(); ++index) {
        const Subfield& subfield = values.subfields()[index];
        // A subfield that has lost its code may be a private one.
        if (!values.is_private(index) && subfield.code != '?')
            kept.subfields.push_back({subfield.code, std::string{subfield.untrimmed}});
    }
    const bool is_private = may_hold_staff_data(values.tag()) || field.tag.starts_with("00") ||
                            std::ranges::none_of(kept.subfields, is_content);
    parts_.push_back({std::move(kept), link_of(values), record.values.size(), is_private,
                      static_cast<std::size_t>(&field - first_field_)});
}

PublicOriginal OriginalMarc::public_part(const Record& record, const IsHidden& is_hidden) const {
    std::size_t next_value = 0;
    const auto hides_any_before = [&](std::size_t end) {
        bool hides = false;
        for (; next_value < end; ++next_value) {
            const Value& value = record.values.at(next_value);
            hides = hides || (!value.is_private && !value.is_technical && is_hidden(value));
        }
        return hides;
    };

    MarcRecord marc{.leader = hides_any_before(end_of_leader_values_) ? neutral_leader({}) : leader_};
    std::vector<const Part*> kept;
    std::set<std::string_view> cut_links;
    for (const Part& part : parts_) {
        if (!hides_any_before(part.end_value) && !part.is_private) {
            kept.push_back(&part);
        } else if (!part.link.empty()) {
            cut_links.insert(part.link);
        }
    }
    std::ranges::sort(kept, {}, &Part::position);
    marc.fields.reserve(kept.size());
    for (const Part* part : kept) {
        if (!cut_links.contains(part->link)) marc.fields.push_back(part->field);
    }
    return {OriginalFormat::marc, pack_marc(marc)};
}

}  // namespace lodpress::records::marc
