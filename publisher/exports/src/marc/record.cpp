// From facts to MARC fields. The crosswalk gives a place as `650 #4 $a`: a tag, two indicators, the subfield
// for the value, and any fixed subfields, such as `$2doi`.
#include "marc/record.hpp"

#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::exports {
namespace {

using mapping::Use;
using records::MarcField;
using records::MarcSubfield;

MarcField field_at(std::string_view place, const std::string& text) {
    const auto indicator = [&](std::size_t at) { return place[at] == '#' ? ' ' : place[at]; };
    MarcField field{std::string{place.substr(0, 3)}, indicator(4), indicator(5)};
    for (std::string_view rest = place.substr(7); !rest.empty();) {
        const std::string_view word = rest.substr(0, rest.find(' '));
        rest.remove_prefix(std::min(rest.size(), word.size() + 1));
        std::string fixed{word.substr(2)};
        std::ranges::replace(fixed, '_', ' ');
        // An agency in brackets, as in `$a(OCoLC)`, goes before the value.
        if (fixed.empty() || fixed.starts_with('('))
            fixed = text.starts_with(fixed) ? text : fixed.append(text);
        field.subfields.push_back({word[1], std::move(fixed)});
    }
    return field;
}

void add_each(MarcField& field, char code, std::span<const std::string_view> texts) {
    for (const std::string_view text : texts) field.subfields.push_back({code, std::string{text}});
}

/// "Twain, Mark, 1835-1910" has its years in `$d`.
void part_personal_name(MarcField& field) {
    std::string& name = field.subfields.front().text;
    const std::size_t comma = name.rfind(", ");
    const bool has_years =
        comma != std::string::npos && std::ranges::count_if(name.substr(comma), is_digit) >= 3;
    field.first_indicator = name.find(',') < (has_years ? comma : name.size()) ? '1' : '0';
    if (!has_years) return;
    std::string years = name.substr(comma + 2);
    name.resize(comma + 1);
    field.subfields.push_back({'d', std::move(years)});
}

class Builder {
public:
    Builder(const Record& record, records::MarcRecord& marc, Remarks& remarks)
        : record_{record}, fields_{marc.fields}, first_made_{marc.fields.size()}, remarks_{remarks} {}

    void add_all(std::span<const Fact> facts) {
        facts_ = facts;
        has_main_entry_ =
            std::ranges::any_of(fields_, [](const MarcField& field) { return field.tag[0] == '1'; });
        for (const Fact& fact : facts) add(fact);
        finish_imprint_and_title();
    }

private:
    void add(const Fact& fact) {
        std::string_view place = fact.target(Standard::marc).place;
        if (is_in_fixed_fields(fact) || (place.starts_with("035") && fact.text == id_of(record_))) return;
        if (place.empty()) return remarks_.left_out.push_back(fact.field->label);
        if (place.starts_with("00"))
            return push(field_at("588 ## $a", fact.field->label + ": " + on_one_line(fact.text)));
        if (fact.is(Use::title)) place = "245 00 $a";
        if (fact.is(Use::main_date) && !place.starts_with("264")) place = "264 #1 $c";
        if (place.starts_with("041") && fact.scheme.empty()) place = "546 ## $a";
        if (place.starts_with("856") && place.ends_with("$u") && fact.url.empty()) place = "024 8# $a";
        if (place.starts_with("653") && !(fact.authorities.empty() && fact.scheme.empty()))
            place = "650 #4 $a";
        add_at(field_at(place, on_one_line(fact.text_in(Standard::marc))), fact);
    }

    void add_at(MarcField field, const Fact& fact) {
        const std::string_view tag = field.tag;
        if (tag >= "700" && tag <= "720") return add_name(std::move(field), fact);
        if (tag.starts_with('6') || tag == "084") return add_heading(std::move(field), fact);
        if (tag == "245") return add_title(std::move(field), fact);
        if (tag == "041" && fact.scheme == "iso639-3") {
            field.second_indicator = '7';
            field.subfields.push_back({'2', fact.scheme});
            return push(std::move(field));
        }
        if (tag == "264" || tag == "041") {
            fact.leave_out_roles(remarks_);
            fact.leave_out_links(remarks_);
            return merge(std::move(field));
        }
        if (!fact.url.empty() && fact.url != fact.text) {
            const bool is_linking = tag >= "760" && tag <= "787";
            field.subfields.push_back({is_linking ? 'o' : 'u', std::string{fact.url}});
        } else if (!fact.url.empty() && field.subfields.back().code == 't') {
            field.subfields.back().code = 'o';
        }
        add_numbers(field, fact);
        fact.leave_out_roles(remarks_);
        fact.leave_out_links(remarks_);
        push(std::move(field));
    }

    void add_numbers(MarcField& field, const Fact& fact) {
        if (field.tag < "760" || field.tag > "787") return fact.leave_out_numbers(remarks_);
        if (!fact.value->designation.empty())
            field.subfields.push_back({'g', on_one_line(fact.value->designation)});
        for (const std::string_view number : split(fact.value->numbers, '\n')) {
            char code = number.starts_with('(') ? 'w' : 'o';
            if (number.starts_with("issn:") || number.starts_with("isbn:"))
                code = number[2] == 's' ? 'x' : 'z';
            field.subfields.push_back({code, std::string{number.substr(code == 'x' || code == 'z' ? 5 : 0)}});
        }
    }

    void add_name(MarcField field, const Fact& fact) {
        if (field.tag == "700") part_personal_name(field);
        // A name of no known kind cannot be a main entry, and no later name may pass it.
        const bool is_main = fact.is_creator() && !std::exchange(has_main_entry_, true) && field.tag != "720";
        if (is_main) field.tag[0] = '1';
        std::vector<vocab::Relator> roles = fact.roles;
        if (roles.empty() && fact.is_creator() && !is_main) roles.push_back({"cre", "creator"});
        for (const vocab::Relator& role : roles)
            field.subfields.push_back({field.tag.ends_with("11") ? 'j' : 'e', on_one_line(role.term)});
        if (field.tag != "720") {
            if (!fact.affiliations.empty()) field.subfields.push_back({'u', affiliations_of(fact)});
        } else if (!fact.affiliations.empty()) {
            push(field_at("545 ## $a", fact.text + ": " + affiliations_of(fact)));
        }
        for (const vocab::Relator& role : roles) {
            if (!role.code.empty()) field.subfields.push_back({'4', std::string{role.code}});
        }
        add_each(field, '0', fact.authorities);
        add_each(field, '1', fact.same_as);
        push(std::move(field));
    }

    static std::string affiliations_of(const Fact& fact) {
        return on_one_line(
            join(std::vector<std::string>{fact.affiliations.begin(), fact.affiliations.end()}, "; "));
    }

    void add_heading(MarcField field, const Fact& fact) {
        constexpr std::array<std::string_view, 7> by_indicator{"lcsh", "lcshac", "mesh", "nal",
                                                               "",     "csh",    "rvm"};
        if (!fact.scheme.empty()) {
            const auto* listed = std::ranges::find(by_indicator, fact.scheme);
            const bool is_subject = field.tag != "084";
            if (is_subject) subdivide(field);
            if (is_subject) field.second_indicator = static_cast<char>('0' + (listed - by_indicator.begin()));
            if (!is_subject || listed == by_indicator.end()) field.subfields.push_back({'2', fact.scheme});
        }
        add_each(field, '0', fact.authorities);
        add_each(field, '1', fact.same_as);
        push(std::move(field));
    }

    /// Which kind each subdivision is cannot be told, so each is a general one.
    static void subdivide(MarcField& field) {
        for (std::size_t at = 0; (at = field.subfields.back().text.find("--", 1)) != std::string::npos;) {
            std::string& text = field.subfields.back().text;
            std::string rest{trim(std::string_view{text}.substr(at + 2))};
            if (rest.empty()) return;
            text = std::string{trim(std::string_view{text}.substr(0, at))};
            field.subfields.push_back({'x', std::move(rest)});
        }
    }

    void add_title(MarcField field, const Fact& fact) {
        const char code = field.subfields.front().code;
        const auto title = std::ranges::find(fields_, "245", &MarcField::tag);
        if (title == fields_.end() && code == 'a') {
            field.second_indicator = static_cast<char>('0' + article_length(fact, facts_));
            return push(std::move(field));
        }
        if (title != fields_.end() &&
            (code == 'p' || std::ranges::count(title->subfields, code, &MarcSubfield::code) == 0))
            return title->subfields.push_back(std::move(field.subfields.front()));
        push(field_at(code == 'c' ? "500 ## $a" : "246 3# $a", field.subfields.front().text));
    }

    void merge(MarcField field) {
        const auto same = std::find_if(made(), fields_.end(), [&](const MarcField& other) {
            return other.tag == field.tag && other.second_indicator == field.second_indicator;
        });
        if (same == fields_.end()) return push(std::move(field));
        if (std::ranges::count(same->subfields, field.subfields.front().text, &MarcSubfield::text) == 0)
            same->subfields.push_back(std::move(field.subfields.front()));
    }

    void push(MarcField field) {
        const auto is_same = [&](const MarcField& other) {
            return other.tag == field.tag && other.second_indicator == field.second_indicator &&
                   std::ranges::equal(other.subfields, field.subfields, {}, &MarcSubfield::text,
                                      &MarcSubfield::text);
        };
        // Repeats come from neighbouring values, and a search of all fields would be slow in a huge record.
        constexpr std::size_t most_compared = 64;
        if (std::ranges::none_of(std::span{fields_}.last(std::min(fields_.size(), most_compared)), is_same))
            fields_.push_back(std::move(field));
    }

    void finish_imprint_and_title() {
        const bool has_1xx =
            std::ranges::any_of(fields_, [](const MarcField& field) { return field.tag[0] == '1'; });
        for (auto field = made(); field != fields_.end(); ++field) {
            if (field->tag == "245" && has_1xx) field->first_indicator = '1';
            if (field->tag != "245" && field->tag != "264") continue;
            std::ranges::stable_sort(field->subfields, {}, [](const MarcSubfield& subfield) {
                return std::string_view{"apbc"}.find(subfield.code);
            });
        }
    }

    std::vector<MarcField>::iterator made() {
        return fields_.begin() + static_cast<std::ptrdiff_t>(first_made_);
    }

    const Record& record_;
    std::vector<MarcField>& fields_;
    std::size_t first_made_;
    Remarks& remarks_;
    std::span<const Fact> facts_;
    bool has_main_entry_ = false;
};

/// Subjects and added names keep their order, whatever their tags.
std::string_view sorting_tag(const MarcField& field) {
    if (field.tag >= "600" && field.tag < "655") return "600";
    return field.tag >= "700" && field.tag <= "720" ? "700" : std::string_view{field.tag};
}

records::MarcRecord from_original(const Record& record, Remarks& remarks) {
    records::MarcRecord marc = records::unpack_marc(record.original->bytes);
    auto& fields = marc.fields;
    const auto given = static_cast<std::ptrdiff_t>(fields.size());
    Builder{record, marc, remarks}.add_all(added_facts(record));
    for (auto added = fields.begin() + given; added != fields.end(); ++added) {
        const auto later = std::find_if(fields.begin(), added,
                                        [&](const MarcField& field) { return field.tag > added->tag; });
        std::rotate(later, added, added + 1);
    }
    return marc;
}

}  // namespace

records::MarcRecord marc_record(const Record& record, Remarks& remarks) {
    if (has_original(record, records::OriginalFormat::marc)) return from_original(record, remarks);
    const std::vector<Fact> facts = facts_of(record.values);
    records::MarcRecord marc = fixed_fields(record, facts);
    Builder{record, marc, remarks}.add_all(facts);
    if (!record.iri.empty()) marc.fields.push_back(field_at("024 7# $a $2uri", std::string{record.iri}));
    std::ranges::stable_sort(marc.fields, {}, sorting_tag);
    return marc;
}

}  // namespace lodpress::exports
