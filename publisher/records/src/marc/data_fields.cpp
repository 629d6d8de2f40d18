#include "marc/data_fields.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "codes.hpp"
#include "links.hpp"
#include "lodpress/base/internal/text.hpp"
#include "marc/coded_fields.hpp"
#include "marc/headings.hpp"
#include "marc/imprint.hpp"
#include "marc/linking.hpp"
#include "marc/music.hpp"
#include "marc/numbers.hpp"
#include "marc/titles.hpp"
#include "node_values.hpp"
#include "punctuation.hpp"

namespace lodpress::records::marc {
namespace {

/// Adds each free subfield with one of the codes by itself, without its punctuation.
void add_each(FieldValues& field, std::string_view codes) {
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (field.is_free(index, codes))
            field.add(field.subfields()[index].code, without_isbd(field.take(index), LastLetter::word));
    }
}

/// Subfields that mean nothing without their names, as in "Contract: 12-345".
std::string_view take_labelled(FieldValues& field, std::string_view codes = letters) {
    std::string text;
    char last_code = 0;
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, codes)) continue;
        const char code = field.subfields()[index].code;
        const std::string_view label = code == last_code ? "" : subfield_label(field.tag(), code);
        append_part(text, code == last_code ? ", " : "; ",
                    field.join(label, ": ", without_isbd(field.take(index))));
        last_code = code;
    }
    return field.keep(text);
}

std::string_view take_text(FieldValues& field) {
    const std::string_view tag = field.tag();
    if (tag == "037" || tag == "040" || tag == "382" || (tag == "536" && field.has("bcdefgh")))
        return take_labelled(field);
    constexpr auto extent_marks = std::to_array<Mark>({{"b", " : "}, {"c", " ; "}, {"e", " + "}});
    constexpr auto thesis_marks = std::to_array<Mark>({{"cd", ", "}});
    if (tag == "300") return field.take_punctuated(letters, extent_marks);
    return tag == "502" ? field.take_punctuated(letters, thesis_marks) : field.take_joined(letters);
}

/// The field's text as a catalog shows it, after its label and the part of the resource that it is about.
std::string_view take_whole(FieldValues& field) {
    const std::string_view text = take_text(field);
    if (text.empty()) return text;
    field.take_first('2');
    std::string_view label = field_label(field.tag(), field.first_indicator());
    if (equal_ignoring_case(text.substr(0, label.size()), label)) label = {};
    return field.join(field.join(without_isbd(field.take_first('3')), ": ", label), ": ", text);
}

void read_statement(FieldValues& field) {
    field.add("", without_isbd(take_whole(field)));
}

void read_note(FieldValues& field) {
    const std::string_view tag = field.tag();
    const char indicator = field.first_indicator();
    // 541 and 542 hold addresses and prices, so they are public only where they say so.
    if ((tag == "541" || tag == "542") && indicator != '1') field.hide_all();
    if ((tag == "361" || tag == "561" || tag == "583") && indicator == '0') field.hide_all();
    if (tag == "361" || tag == "526" || tag == "583" || tag.starts_with('8')) field.hide("x");
    for (std::size_t index = 0; tag == "540" && !field.has("3") && index < field.subfields().size();
         ++index) {
        if (field.is_free(index, "u") && starts_with_http(field.subfields()[index].text))
            field.add("#link", field.take(index));
    }
    std::string_view text = take_whole(field);
    if (!text.empty() && field.has("5"))
        text = field.keep(std::string{text}.append(" (").append(field.take_first('5')).append(")"));
    field.add(tag == "520" && (indicator == '1' || indicator == '4') ? "#comment" : "", text);
}

/// Takes the subfields that have a label. The others are codes, and are left out.
void read_labelled(FieldValues& field) {
    std::string codes;
    for (const Subfield& subfield : field.subfields()) {
        if (!subfield_label(field.tag(), subfield.code).empty()) codes += subfield.code;
    }
    const std::string_view text = take_labelled(field, codes);
    if (text.empty()) return;
    field.take_first('2');
    field.add("", field.join(without_isbd(field.take_first('3')), ": ", text));
}

/// 385 and 386, in which `$b` and `$n` repeat the terms as codes.
void read_groups(FieldValues& field) {
    if (!field.has("a")) return;
    field.take_joined("bn2");
    const std::string_view kind = without_isbd(field.take_joined("im", ", "));
    const std::string_view label = field.join(field_label(field.tag(), ' '), ": ", kind);
    field.add("", field.join(label, ": ", without_isbd(field.take_joined("a", ", "))));
}

/// 510 and 534, in which a standard number would not be known without its name.
void read_citation(FieldValues& field) {
    const std::string_view numbers = take_labelled(field, "xz");
    const std::string_view text = take_whole(field);
    field.add("", numbers.empty() ? text : field.join(without_isbd(text), ", ", numbers));
}

void read_holding(FieldValues& field) {
    // Barcodes, staff notes, and the numbered subfields that library systems fill with their own data.
    field.hide("px457");
    if (field.tag() == "852") field.add("/code", field.take_joined("fn"));
    read_statement(field);
}

void read_list(FieldValues& field) {
    field.add("", field.take_joined(letters, ", "));
}

/// 066 names the character sets of a record that is no longer in them.
void read_technical(FieldValues& field) {
    field.add("", field.take_joined(letters)).is_technical = true;
}

/// 340-348: each subfield is one characteristic.
void read_characteristics(FieldValues& field) {
    field.take_joined("012");
    // In 348 these are codes for the terms in `$a` and `$c`.
    if (field.tag() == "348" && field.has("ac")) field.take_joined("bd");
    add_each(field, field.tag() == "348" ? "ac" : letters);
}

/// 653, whose second indicator may say what kind of term it has.
void read_keywords(FieldValues& field) {
    constexpr std::array<std::string_view, 3> paths{"$a#period", "$a#place", "$a#genre"};
    const auto kind = static_cast<std::size_t>(field.second_indicator() - '4');
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (field.is_free(index, "a"))
            field.add(kind < paths.size() ? paths.at(kind) : "$a",
                      without_isbd(field.take(index), LastLetter::word));
    }
}

/// Whether an 856 leads to something about the resource or to a piece of it, whatever its indicator claims.
bool is_link_to_other(const FieldValues& field) {
    return field.second_indicator() == '3' || field.second_indicator() == '4' ||
           labels_other_resource(field.peek("3"));
}

void read_related_link(FieldValues& field) {
    const std::string_view label = without_isbd(field.take_joined("3yz"));
    field.take_joined("qs7");  // of the other file, not of the resource
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, "u")) continue;
        const std::string_view url = field.take(index);
        field.add(field.second_indicator() == '2' ? "/related" : "$u#related", label.empty() ? url : label)
            .same_as = url;
    }
}

/// 856 and 857.
void read_link(FieldValues& field) {
    field.hide("kx");
    if (field.second_indicator() == '2' || is_link_to_other(field)) {
        if (field.has("u")) return read_related_link(field);
        field.add("/note", without_isbd(field.take_joined("3yzqs")));
    }
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, "u")) continue;
        const std::string_view url = field.take(index);
        field.add('u', url);
        const bool is_doi = contains(url, "//doi.org/10.") || contains(url, "//dx.doi.org/10.");
        if (is_doi && !field.has("3")) field.add("$u#doi", url);
    }
    if (const std::string_view access = field.peek("7"); access == "0" || access == "1")
        field.add("/access", field.take_first('7') == "0" ? "Open access" : "Restricted access");
    if (const std::string_view size = field.take_first('s'); !size.empty())
        field.add('s', is_digits(size) ? field.join(size, " ", "bytes") : size);
    if (const std::string_view note = without_isbd(field.take_joined("3yz")); !note.empty())
        field.add("/note", field.join(note, ": ", field.peek("u")));
}

using Treatment = void (*)(FieldValues&);

struct TagRange {
    int first;
    int last;
    Treatment treatment;
};

/// Later ranges override earlier ones. A field in none is given subfield by subfield.
constexpr auto tag_ranges = std::to_array<TagRange>({
    {10, 10, read_lccn},
    {13, 18, read_number},
    {19, 19, read_list},
    {20, 22, read_standard_number},
    {23, 32, read_number},
    {24, 24, read_other_standard_number},
    {31, 31, read_labelled},
    {33, 33, read_event_dates},
    {34, 34, read_coded_map},
    {35, 35, read_system_number},
    {36, 40, read_statement},
    {39, 39, nullptr},
    {41, 41, read_languages},
    {42, 42, read_authentication},
    {43, 43, read_geographic_areas},
    {44, 44, read_countries},
    {45, 45, read_coded_period},
    {46, 46, read_special_dates},
    {47, 47, read_musical_forms},
    {48, 48, read_performers},
    {50, 86, read_class_number},
    {51, 51, read_statement},
    {52, 52, read_geographic_class},
    {61, 61, read_statement},
    {66, 66, read_technical},
    {71, 71, read_statement},
    {74, 74, nullptr},
    {85, 85, read_statement},
    {100, 111, read_name},
    {130, 130, read_other_title},
    {210, 247, read_other_title},
    {245, 245, read_title_statement},
    {249, 249, read_other_title},
    {250, 258, read_statement},
    {255, 255, read_map_statement},
    {260, 260, read_imprint},
    {261, 262, read_statement},
    {263, 263, read_projected_date},
    {264, 264, read_imprint},
    {270, 388, read_statement},
    {306, 306, read_playing_time},
    {334, 338, read_terms},
    {340, 348, read_characteristics},
    {341, 341, read_labelled},
    {342, 343, read_statement},
    {353, 353, read_terms},
    {361, 361, read_note},
    {363, 363, read_designation},
    {365, 370, read_labelled},
    {377, 377, read_languages},
    {380, 380, read_terms},
    {385, 386, read_groups},
    {400, 440, read_series},
    {490, 490, read_series},
    {500, 589, read_note},
    {510, 510, read_citation},
    {534, 534, read_citation},
    {600, 688, read_subject},
    {653, 653, read_keywords},
    {662, 662, read_place},
    {689, 689, read_subject_chain},
    {700, 720, read_name},
    {730, 740, read_related},
    {751, 752, read_place},
    {753, 754, read_statement},
    {758, 758, read_statement},
    {760, 760, read_series},
    {762, 788, read_related},
    {773, 773, read_series},
    {800, 830, read_series},
    {841, 845, read_note},
    {850, 855, read_holding},
    {856, 857, read_link},
    {863, 868, read_holding},
    {881, 887, read_statement},
    {885, 885, read_note},
});

constexpr auto treatments = [] {
    std::array<Treatment, 1000> table{};
    for (const TagRange& range : tag_ranges) {
        std::fill(table.begin() + range.first, table.begin() + range.last + 1, range.treatment);
    }
    return table;
}();

}  // namespace

void read_data_field(FieldValues& field) {
    const std::size_t tag = parse_number<unsigned>(field.tag()).value_or(0);
    if (tag < treatments.size() && treatments.at(tag) != nullptr) treatments.at(tag)(field);
    field.finish();
}

}  // namespace lodpress::records::marc
