#include "marc/data_fields.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "lodpress/base/internal/text.hpp"
#include "marc/headings.hpp"
#include "punctuation.hpp"

namespace lodpress::records::marc {
namespace {

/// Adds each free subfield with one of the codes by itself, without its punctuation.
void add_each(FieldValues& field, std::string_view codes, std::string_view scheme = {}) {
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, codes)) continue;
        field.add(field.subfields()[index].code, without_isbd(field.take(index), LastLetter::word)).scheme =
            scheme;
    }
}

/// The field's text as a catalog shows it, after the part of the resource that it is about.
std::string_view take_whole(FieldValues& field) {
    const std::string_view part = without_isbd(field.take_first('3'));
    const std::string_view text = field.join(part, ": ", field.take_joined(letters));
    if (!text.empty()) field.take_first('2');
    return text;
}

std::string_view with_qualifier(FieldValues& field, std::string_view text, std::string_view qualifier) {
    if (text.empty() || qualifier.empty()) return text;
    return field.keep(std::string{text} + " (" + std::string{qualifier} + ")");
}

void read_statement(FieldValues& field) {
    field.add("", without_isbd(take_whole(field)));
}

/// A number, followed by the agency that gave it.
void read_number(FieldValues& field) {
    const std::string_view source = field.take_first('2');
    const std::string_view text = without_isbd(field.take_joined(letters));
    field.add("", with_qualifier(field, text, source));
}

void read_note(FieldValues& field) {
    const std::string_view tag = field.tag();
    const char privacy = field.first_indicator();
    // 541 and 542 hold addresses and prices, so they are public only where they say so.
    if ((tag == "541" || tag == "542") && privacy != '1') field.hide_all();
    if ((tag == "361" || tag == "561" || tag == "583") && privacy == '0') field.hide_all();
    if (tag == "361" || tag == "526" || tag == "583" || tag.starts_with('8')) field.hide("x");
    const std::string_view text = take_whole(field);
    const std::string_view institution = text.empty() ? text : field.take_first('5');
    field.add("", with_qualifier(field, text, institution));
}

void read_holding(FieldValues& field) {
    // Barcodes, staff notes, and the numbered subfields that library systems fill with their own data.
    field.hide("px457");
    read_statement(field);
}

void read_title(FieldValues& field) {
    if (field.tag() != "245") {
        field.add('i', without_isbd(field.take_first('i')));
        const std::string_view title = without_isbd(field.take_joined(letters));
        const std::string_view authority = title.empty() ? title : take_authority(field);
        if (!title.empty()) field.take_first('2');
        field.add("", title).authority = authority;
        return;
    }
    field.add('a', without_isbd(field.take_joined("afgknps")));
    for (const Subfield& subfield : field.subfields()) {
        if (subfield.code == 'n' || subfield.code == 'p') field.add("/part", without_isbd(subfield.text));
    }
    field.add('b', without_isbd(field.take_joined("b")));
    field.add('c', without_isbd(field.take_joined("c")));
    field.add('h', without_brackets(without_isbd(field.take_first('h'))));
}

bool is_unknown(std::string_view text) {
    constexpr std::array<std::string_view, 6> abbreviations{"s.l.", "s.n.", "s. l.", "s. n.", "n.p.", "n.d."};
    return text.ends_with("not identified") || std::ranges::any_of(abbreviations, [text](std::string_view a) {
               return equal_ignoring_case(a, text);
           });
}

/// The year of "c1999" or "© 1999"; empty for any other text.
std::string_view copyright_year(std::string_view text) {
    for (const std::string_view mark : {"©", "℗", "copyright", "cop.", "c", "p"}) {
        if (!text.starts_with(mark)) continue;
        const std::string_view year = trim(text.substr(mark.size()));
        if (year.size() == 4 && is_digits(year)) return year;
    }
    return {};
}

/// 260 and 264. Where the 008 has the date in code, the transcribed one need not be understood.
void read_imprint(FieldValues& field, bool is_date_coded) {
    const char function = field.tag() == "264" ? field.second_indicator() : '1';
    if (function == '2' || function == '3') {
        field.add(function == '2' ? "/distribution" : "/manufacture", without_isbd(take_whole(field)));
        return;
    }
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, "abc")) continue;
        const char code = field.subfields()[index].code;
        const std::string_view text = without_brackets(without_isbd(field.take(index)));
        if (is_unknown(text)) {
            field.add("/unknown", text);
        } else if (code != 'c') {
            field.add(code, text);
        } else if (const std::string_view year = copyright_year(text); !year.empty() || function == '4') {
            field.add("$c/copyright", year.empty() ? text : year);
        } else {
            field.add(is_date_coded ? "$c/transcribed" : "$c", text);
        }
    }
    field.add("/manufacture", without_isbd(field.take_joined("efg")));
    add_each(field, "3d");
}

/// 020 and 022: the number alone, apart from a qualifier such as "(pbk.)".
void read_standard_number(FieldValues& field) {
    if (field.has(letters)) field.take_first('2');
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, "a")) continue;
        const std::string_view text = without_isbd(field.take(index));
        const std::string_view number = trim(text.substr(0, text.find_first_not_of("0123456789Xx- ")));
        field.add('a', number.empty() ? text : number);
        if (!number.empty()) field.add('q', trim(text.substr(number.size())));
    }
    add_each(field, letters);
}

void read_other_standard_number(FieldValues& field) {
    const std::string_view source =
        field.has("2") ? field.subfields()[field.find("2")].text : std::string_view{};
    for (const std::string_view known : {"doi", "hdl", "uri"}) {
        if (!equal_ignoring_case(source, known) || !field.has("a")) continue;
        field.take_first('2');
        field.add(field.join("/", "", known), field.take_first('a'));
        return;
    }
    if (!field.has("a")) return;
    field.take_first('2');
    field.add('a', field.take_joined("ad"));
    add_each(field, "cq");
}

void read_system_number(FieldValues& field) {
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        constexpr std::string_view oclc = "(OCoLC)";
        const std::string_view text = field.subfields()[index].text;
        const std::size_t digits = text.find_first_of("123456789");
        if (!field.is_free(index, "a") || !text.starts_with(oclc) || digits == std::string_view::npos)
            continue;
        field.add("/oclc", field.take(index).substr(digits));
    }
    field.add('z', field.take_joined("z", ", "));
}

/// 010: a number is written without blanks, and with six digits after its year.
void read_lccn(FieldValues& field) {
    const std::string_view given = field.take_first('a');
    std::string number{given.substr(0, given.find('/'))};
    std::erase(number, ' ');
    if (const std::size_t hyphen = number.find('-');
        hyphen != std::string::npos && number.size() - hyphen <= 7) {
        number.replace(hyphen, 1, 7 - (number.size() - hyphen), '0');
    }
    field.add('a', field.keep(number));
}

void read_list(FieldValues& field) {
    field.add("", field.take_joined(letters, ", "));
}

/// 041. Older records run their codes together.
void read_languages(FieldValues& field) {
    if (field.has(letters)) field.take_first('2');
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, letters)) continue;
        const std::string_view codes = field.take(index);
        const bool is_run =
            field.second_indicator() != '7' && codes.size() % 3 == 0 && std::ranges::all_of(codes, is_lower);
        const std::size_t step = is_run ? 3 : codes.size();
        for (std::size_t start = 0; start < codes.size(); start += step) {
            field.add(field.subfields()[index].code, codes.substr(start, step));
        }
    }
}

void read_geographic_areas(FieldValues& field) {
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        const std::string_view text = field.subfields()[index].text;
        const bool is_code =
            text.size() == 7 && std::ranges::all_of(text, [](char c) { return is_lower(c) || c == '-'; });
        if (!field.is_free(index, "a") || !is_code) continue;
        field.add('a', field.join("http://id.loc.gov/vocabulary/geographicAreas/", "",
                                  field.take(index).substr(0, text.find_last_not_of('-') + 1)));
    }
}

/// 050-086. A further `$a` is another class, and `$2` names the scheme or its edition.
void read_class_number(FieldValues& field) {
    if (!field.has("a")) return;
    const std::string_view source = field.take_first('2');
    const bool names_scheme = field.tag() == "072" || field.tag() == "084" || field.tag() == "086";
    std::string_view scheme = names_scheme ? source : std::string_view{};
    if (field.tag() == "086" && scheme.empty())
        scheme = field.first_indicator() == '1' ? "cacodoc" : "sudocs";
    const std::string_view first = field.take_first('a');
    field.add('a', field.join(first, " ", field.take_joined("bcx"))).scheme = scheme;
    add_each(field, "a", scheme);
}

/// 336-338 and their kin: terms, of which `$b` repeats each as a code and `$2` names the list.
void read_terms(FieldValues& field) {
    if (!field.has("ab")) return;
    const bool has_term = field.has("a");
    if (has_term) field.take_joined("b");
    field.take_first('2');
    take_authority(field);
    add_each(field, has_term ? "a" : "b");
}

/// 340-348: each subfield is one characteristic.
void read_characteristics(FieldValues& field) {
    field.take_first('2');
    add_each(field, letters);
}

void read_keywords(FieldValues& field) {
    add_each(field, "a");
}

/// 856 and 857. A link is to the resource unless its indicator says otherwise.
void read_link(FieldValues& field) {
    field.hide("kx");
    const bool is_related = field.second_indicator() == '2';
    const std::string_view label = is_related ? without_isbd(field.take_joined("3yz")) : std::string_view{};
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, "u")) continue;
        const std::string_view url = field.take(index);
        if (is_related) {
            field.add("/related", label.empty() ? url : label).same_as = url;
        } else {
            field.add('u', url);
        }
    }
    if (is_related && !field.has("u")) field.add("/note", label);
    if (const std::string_view access = field.take_first('7'); access == "0" || access == "1") {
        field.add("/access", access == "0" ? "Open access" : "Restricted access");
    } else {
        field.add('7', access);
    }
    field.add("/note", without_isbd(field.take_joined("3yz")));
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
    {33, 34, read_statement},
    {35, 35, read_system_number},
    {36, 38, read_statement},
    {40, 40, read_list},
    {41, 41, read_languages},
    {42, 42, read_list},
    {43, 43, read_geographic_areas},
    {44, 48, read_statement},
    {50, 86, read_class_number},
    {51, 52, read_statement},
    {61, 61, read_statement},
    {66, 66, read_statement},
    {71, 71, read_statement},
    {74, 74, nullptr},
    {85, 85, read_statement},
    {100, 111, read_name},
    {130, 130, read_title},
    {210, 247, read_title},
    {250, 258, read_statement},
    {261, 263, read_statement},
    {270, 388, read_statement},
    {336, 338, read_terms},
    {340, 348, read_characteristics},
    {342, 343, read_statement},
    {361, 361, read_note},
    {380, 380, read_terms},
    {400, 440, read_series},
    {490, 490, read_series},
    {500, 589, read_note},
    {600, 688, read_subject},
    {653, 653, read_keywords},
    {662, 662, read_place},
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

void read_data_field(FieldValues& field, bool is_date_coded) {
    const std::size_t tag = parse_number<unsigned>(field.tag()).value_or(0);
    if (tag == 260 || tag == 264) {
        read_imprint(field, is_date_coded);
    } else if (tag < treatments.size() && treatments.at(tag) != nullptr) {
        treatments.at(tag)(field);
    }
    field.finish();
}

}  // namespace lodpress::records::marc
