#include "marc/linking.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "lodpress/base/internal/text.hpp"
#include "marc/headings.hpp"
#include "marc/numbers.hpp"
#include "marc/titles.hpp"
#include "node_values.hpp"
#include "punctuation.hpp"

namespace lodpress::records::marc {
namespace {

constexpr auto entry_marks = std::to_array<Mark>({{"bdhkmnorstu", ". "}, {"cg", ", "}});

bool is_linking_entry(std::string_view tag) {
    return tag >= "760" && tag < "800";
}

bool is_series_entry(const Field& field) {
    return field.tag.starts_with('8') && field.tag >= "800" && field.tag <= "830";
}

bool is_traced(const Field& field) {
    return field.tag == "490" && field.first_indicator == '1';
}

/// As Value::numbers has it; empty if the subfield holds no number.
std::string number_in(const Subfield& subfield) {
    if (subfield.code == 'w') return control_number(without_isbd(subfield.text));
    const std::size_t start = subfield.text.find_first_of("0123456789");
    if (start == std::string_view::npos) return {};
    return (subfield.code == 'x' ? "issn:" : "isbn:") +
           std::string{leading_number(subfield.text.substr(start))};
}

std::string_view take_numbers(FieldValues& field) {
    const std::string_view codes = is_linking_entry(field.tag()) ? "wxz" : "wx";
    std::string numbers;
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, codes)) continue;
        const std::string number = number_in(field.subfields()[index]);
        if (!number.empty()) field.take(index);
        append_part(numbers, "\n", number);
    }
    return field.keep(numbers);
}

/// What stands for an item that has only a number.
std::string_view first_line(std::string_view lines) {
    return lines.substr(0, lines.find('\n'));
}

/// The 490 of which this 8XX is the authorized form. Only their order tells, so the counts must agree.
const Field* statement_of(const FieldValues& field) {
    const std::vector<Field>& fields = field.entry().fields;
    if (!is_series_entry(field.source()) ||
        std::ranges::count_if(fields, is_traced) != std::ranges::count_if(fields, is_series_entry))
        return nullptr;
    auto before = std::count_if(fields.data(), &field.source(), is_series_entry);
    return &*std::ranges::find_if(
        fields, [&before](const Field& other) { return is_traced(other) && before-- == 0; });
}

bool has_own_entry(const FieldValues& field) {
    const std::vector<Field>& fields = field.entry().fields;
    return field.tag() == "490" && field.first_indicator() == '1' &&
           std::ranges::count_if(fields, is_series_entry) >=
               std::max<std::ptrdiff_t>(std::ranges::count_if(fields, is_traced), 1);
}

void add_from_statement(Value& series, const Field& statement, FieldValues& field) {
    std::string name;
    for (const Subfield& subfield : field.entry().subfields_of(statement)) {
        if (subfield.code == 'a') append_part(name, " ", subfield.text);
        if (subfield.code == 'v' && series.designation.empty())
            series.designation = without_isbd(subfield.text);
        if (subfield.code == 'x' && !contains(series.numbers, "issn:"))
            series.numbers = field.join(series.numbers, "\n", field.keep(number_in(subfield)));
    }
    name = without_nonsort_marks(without_isbd(name)).text;
    if (!name.empty() && name != series.text && name.find_first_of("\t\n") == std::string::npos)
        series.variants = field.keep("\t" + name);
}

std::string_view whole_statement(FieldValues& field) {
    constexpr auto marks = std::to_array<Mark>({{"v", " ; "}, {"gx", ", "}, {"bdnpt", ". "}});
    std::string statement;
    for (const Subfield& subfield : field.subfields()) {
        const bool is_coded = subfield.code == 'w' || (subfield.code == 'q' && field.tag() == "773");
        if ((is_lower(subfield.code) && !is_coded) || subfield.code == '3')
            field.append_punctuated(statement, subfield, marks);
    }
    return field.keep(without_isbd(statement));
}

struct Work {
    std::string_view text;
    std::string_view creator;
    bool is_by_body = false;
};

/// Takes the name, if the field has one, and the subfields with these codes.
Work take_work(FieldValues& field, std::string_view codes) {
    const std::string_view tag = field.tag();
    if (is_linking_entry(tag)) {
        // The heading is in one subfield, so only a `$7` says whose it is.
        const std::string_view kind = field.take_first('7').substr(0, 1);
        const std::string_view creator = field.has("st") && !kind.empty() && kind != "u" && kind != "n"
                                             ? without_isbd(field.peek("a"))
                                             : "";
        return {without_isbd(field.take_punctuated(codes, entry_marks)), creator, kind == "c" || kind == "m"};
    }
    const bool has_name = tag.ends_with("00") || tag.ends_with("10") || tag.ends_with("11");
    const std::string_view name = has_name ? take_name(field) : "";
    std::string text{name};
    const std::string_view title = field.take_punctuated(codes, title_marks);
    if (!title.empty()) field.append_punctuated(text, {.code = 't', .text = title}, title_marks);
    return {without_isbd(field.keep(text)), field.keep(without_nonsort_marks(without_isbd(name)).text),
            has_name && !tag.ends_with("00")};
}

struct Relation {
    std::string_view suffix;
    std::string_view label;  ///< where the suffix does not say it all
};

/// 780 and 785. A serial that goes on, or that only joins another, has not been replaced by it.
Relation succession(const FieldValues& field) {
    const char kind = field.second_indicator();
    if (field.tag() == "780") {
        if (kind == '1' || kind == '3') return {"#related", "Continues in part"};
        if (kind == '6' || kind == '7')
            return {"#related", kind == '6' ? "Absorbed in part" : "Separated from"};
        return {};
    }
    if (kind == '1' || kind == '3') return {"#related", "Continued in part by"};
    if (kind == '5') return {"#related", "Absorbed in part by"};
    const std::vector<Field>& fields = field.entry().fields;
    const auto is_merger = [](const Field& other) {
        return other.tag == "785" && other.second_indicator == '7';
    };
    const bool is_partner =
        kind == '7' && std::any_of(&field.source() + 1, fields.data() + fields.size(), is_merger);
    return is_partner ? Relation{"#related", "Merged with"} : Relation{};
}

Relation relation_of(FieldValues& field) {
    const std::string_view label = without_isbd(field.take_joined("i"));
    if (field.tag() == "780" || field.tag() == "785") {
        const Relation relation = succession(field);
        return {relation.suffix, label.empty() ? relation.label : label};
    }
    const std::string words = to_lower(label);
    if (words.starts_with("translation of") && field.tag() != "765")
        return {is_linking_entry(field.tag()) ? "#original" : "/work#original", label};
    if (is_linking_entry(field.tag())) return {"", label};
    // Until 1993, when it lost these indicators, a 740 was also the place for a variant title.
    if (field.tag() == "740" && std::ranges::count(std::string_view{"013"}, field.second_indicator()) != 0)
        return {"#variant"};
    if (words.starts_with("container of") || words.starts_with("contains")) return {"/part"};
    return {field.second_indicator() == '2' ? "/part" : "/work", label};
}

}  // namespace

void read_series(FieldValues& field) {
    const bool is_host = is_linking_entry(field.tag());
    const std::string_view statement = whole_statement(field);
    if (has_own_entry(field)) {
        field.take_joined(letters);
        field.take_first('3');
        field.add("/statement", statement);
        return;
    }
    std::string_view codes = is_host ? "ast" : "abcdfgklmnopqrst";
    if (field.tag() == "490") codes = "a";
    Work work = take_work(field, codes);
    // Records from before the 490 had a `$v` keep the number in `$a`.
    const std::string_view numbering =
        field.tag() == "490" && !field.has("v") ? take_numbering(work.text) : "";
    const std::string_view numbers = take_numbers(field);
    const std::string_view authority = work.text.empty() ? work.text : take_uris(field, "0");
    const std::string_view same_as = take_uris(field, "1");
    const std::string_view designation = without_isbd(field.take_joined(is_host ? "g" : "v", ", "));
    const std::string_view other_numbering = is_host ? field.take_first('q') : numbering;
    Value& value = field.add("", work.text.empty() ? first_line(numbers) : work.text);
    value.authority = authority;
    value.same_as = same_as;
    value.numbers = numbers;
    value.designation = designation.empty() ? other_numbering : designation;
    value.creator = work.creator;
    value.is_creator_body = work.is_by_body;
    if (field.tag() == "440" || field.tag() == "830") set_nonfiling(value, field.second_indicator());
    if (const Field* traced = statement_of(field)) add_from_statement(value, *traced, field);

    field.take_joined(letters);
    field.take_first('3');
    if (statement != work.text) field.add("/statement", statement);
}

void read_related(FieldValues& field) {
    const Relation relation = relation_of(field);
    const std::string_view numbers = take_numbers(field);
    const Work work = take_work(field, letters);
    const std::string_view part = without_isbd(field.take_first('3'));
    const std::string_view authority = take_uris(field, "0");
    const std::string_view thing = take_uris(field, "1");
    const std::string_view same_as = thing.empty() ? first_line(authority) : thing;
    const std::string_view label = field.join(field.join(part, ": ", relation.label), ": ", work.text);
    Value& value = field.add(relation.suffix,
                             work.text.empty() ? first_line(same_as.empty() ? numbers : same_as) : label);
    value.authority = authority;
    value.same_as = same_as;
    value.numbers = numbers;
    value.creator = work.creator;
    value.is_creator_body = work.is_by_body;
    if ((field.tag() == "730" || field.tag() == "740") && label == work.text)
        set_nonfiling(value, field.first_indicator());
}

}  // namespace lodpress::records::marc
