#include "marc/coded_fields.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "codes.hpp"
#include "geometry.hpp"
#include "lodpress/base/internal/text.hpp"
#include "marc/headings.hpp"
#include "node_values.hpp"
#include "punctuation.hpp"

namespace lodpress::records::marc {
namespace {

/// Adds the words for each subfield with one of the codes. One that has none is counted under `/code`.
template <typename Decode>
void add_decoded(FieldValues& field, std::string_view codes, std::string_view suffix, Decode decode) {
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, codes)) continue;
        const std::string_view code = field.take(index);
        const std::string_view words = field.keep(decode(code));
        field.add(words.empty() ? "/code" : suffix, words.empty() ? code : words);
    }
}

/// EDTF from `yyyymmdd`, in which hyphens stand for what is not known and any time follows.
std::string coded_date(std::string_view code) {
    if (code.size() < 4 || !is_digits(code.substr(0, 2))) return {};
    std::string date{code.substr(0, 4)};
    std::ranges::replace(date, '-', 'X');
    for (std::size_t at = 4; at <= 6 && code.size() >= at + 2 && is_digits(code.substr(0, at + 2)); at += 2)
        date.append("-").append(code.substr(at, 2));
    return date;
}

/// Adds the dates in the subfields with this code, as one range if the first indicator says so.
template <typename Decode>
void add_dates(FieldValues& field, char code, Decode decode) {
    const std::string_view all = field.take_joined({&code, 1}, "\n");
    std::vector<std::string> dates;
    for (const std::string_view coded : split(all, '\n')) dates.push_back(decode(coded));
    if (std::ranges::count(dates, "") > 0) {
        field.add("/code", all);
        return;
    }
    if (field.first_indicator() == '2' && dates.size() == 2) dates = {join(dates, "/")};
    for (const std::string& date : dates) field.add("", field.keep(date));
}

/// `v6v9` is 1760/1799: a letter from `e` on is a century of our era, and a digit or hyphen its decade.
std::string period_coded(std::string_view code) {
    const auto year = [](char century, char decade, int open_decade, int last_digit) {
        const bool is_valid = century >= 'e' && century <= 'y' && (is_digit(decade) || decade == '-');
        return is_valid
                   ? (century - 'e') * 100 + (decade == '-' ? open_decade : decade - '0') * 10 + last_digit
                   : -1;
    };
    if (code.size() != 4) return {};
    const int first = year(code[0], code[1], 0, 0);
    const int last = year(code[2], code[3], 9, 9);
    return first < 0 || last < first ? "" : fmt::format("{:04}/{:04}", first, last);
}

std::optional<Area> coded_area(const Entry& entry, const Field& field) {
    // `$z` names another planet.
    if (!entry.subfield(field, 'z').empty()) return std::nullopt;
    return area_within(entry.subfield(field, 'd'), entry.subfield(field, 'e'), entry.subfield(field, 'f'),
                       entry.subfield(field, 'g'));
}

void add_area(FieldValues& field, const std::optional<Area>& area) {
    if (area) field.add("#area", field.keep(area->words)).geometry = field.keep(area->wkt);
}

}  // namespace

void read_event_dates(FieldValues& field) {
    add_dates(field, 'a', coded_date);
}

void read_coded_map(FieldValues& field) {
    const auto area = coded_area(field.entry(), field.source());
    if (area) field.take_joined("adefg");
    add_area(field, area);
    const auto scale = parse_number<std::uint64_t>(field.peek("b"));
    if (!scale) return;
    field.take_joined("ab");
    if (!area || field.entry().find("255") == nullptr)
        field.add("", field.keep("Scale 1:" + with_commas(*scale)));
}

void read_map_statement(FieldValues& field) {
    const Entry& entry = field.entry();
    field.add("", without_isbd(field.take_joined(letters)));
    const auto is_coded = [&entry](const Field& other) {
        return other.tag == "034" && (coded_area(entry, other) || !entry.subfield(other, 'z').empty());
    };
    if (std::ranges::none_of(entry.fields, is_coded)) add_area(field, area_in(field.peek("c")));
}

// Older records run their codes together.
void read_languages(FieldValues& field) {
    if (field.has(letters)) field.take_first('2');
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, letters)) continue;
        std::string_view codes = field.take(index);
        if (codes.size() > 1 && codes.ends_with('.')) codes.remove_suffix(1);
        const bool is_run = field.tag() == "041" && field.second_indicator() != '7' &&
                            codes.size() % 3 == 0 && std::ranges::all_of(codes, is_lower);
        const std::size_t step = is_run ? 3 : codes.size();
        for (std::size_t start = 0; start < codes.size(); start += step) {
            field.add(field.subfields()[index].code, codes.substr(start, step));
        }
    }
}

void read_authentication(FieldValues& field) {
    add_decoded(field, "a", "", [](std::string_view code) { return marc_term("authentication", code); });
}

void read_geographic_areas(FieldValues& field) {
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, "a")) continue;
        const std::string_view code = field.take(index);
        const std::string_view name = geographic_area_name(code);
        if (name.empty()) {
            field.add("/code", code);
        } else {
            field.add('a', name).same_as = field.join(geographic_areas_iri, "", plain_area_code(code));
        }
    }
}

void read_countries(FieldValues& field) {
    add_decoded(field, "a", "", country_name);
}

void read_coded_period(FieldValues& field) {
    add_decoded(field, "a", "", period_coded);
    add_dates(field, 'b',
              [](std::string_view code) { return code.starts_with('d') ? coded_date(code.substr(1)) : ""; });
}

void read_special_dates(FieldValues& field) {
    const auto add = [&field](std::string_view suffix, char first, char last) {
        if (!field.has({&first, 1})) return;
        const auto date = [&field](char code) {
            const std::string_view given = field.take_first(code);
            return is_digits(given) && given.size() >= 6 ? field.keep(coded_date(given)) : given;
        };
        field.take_first('2');
        const std::string_view start = date(first);
        field.add(suffix, field.join(start, "/", date(last)));
    };
    add("#created", 'k', 'l');
    add("#created", 'o', 'p');
    add("#valid", 'm', 'n');
    add("#modified", 'j', 'j');
}

void read_projected_date(FieldValues& field) {
    add_decoded(field, "a", "", [](std::string_view code) {
        // Until 1999 the year had two digits, and some libraries kept that form.
        return coded_date((code.size() != 4 ? "" : std::string{code < "66" ? "20" : "19"}).append(code));
    });
}

void read_playing_time(FieldValues& field) {
    add_decoded(field, "a", "", [](std::string_view code) {
        code = without_isbd(code);
        return code.size() == 6 && is_digits(code)
                   ? fmt::format("{}:{}:{}", code.substr(0, 2), code.substr(2, 2), code.substr(4))
                   : "";
    });
}

void read_geographic_class(FieldValues& field) {
    if (!field.has("a")) return;
    // The Library of Congress's numbers are those of its class G, without the letter.
    const bool is_lc = field.first_indicator() == ' ';
    const std::string area = std::string{is_lc ? "G" : ""}.append(without_isbd(field.take_first('a')));
    std::string text;
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (field.is_free(index, "b"))
            append_part(text, ", ",
                        area + (is_lc ? "." : " ") + std::string{without_isbd(field.take(index))});
    }
    if (text.empty()) text = area;
    if (field.has("d")) text.append(" (").append(field.take_joined("d", ", ")).append(")");
    field.add("", field.join(field.take_first('2'), ": ", field.keep(text)));
}

void read_designation(FieldValues& field) {
    field.hide("x");
    std::string text{field.take_joined("u")};
    append_part(text, " ", field.take_joined("abcdef", ":"));
    append_part(text, " = ", field.take_joined("gh", ":"));
    append_part(text, ", ", field.take_joined("ijkl", "-"));
    append_part(text, " = ", field.take_joined("m"));
    if (field.has("v")) append_part(text, ", ", field.join("issued", " ", field.take_joined("v")));
    append_part(text, "; ", field.take_joined("z"));
    if (!text.empty())
        field.add("", field.join(field_label("363", field.first_indicator()), ": ", field.keep(text)));
}

void read_terms(FieldValues& field) {
    if (!field.has("ab")) return;
    field.take_first('2');
    take_uris(field, "0");
    if (!field.has("a")) {
        std::string_view list = field.tag() == "336" ? "content" : "carrier";
        if (field.tag() == "337") list = "media";
        if (field.tag() < "336" || field.tag() > "338") list = "none";
        return add_decoded(field, "b", "$b", [list](std::string_view code) { return marc_term(list, code); });
    }
    field.take_joined("b");
    add_decoded(field, "a", "$a", [](std::string_view term) {
        term = without_isbd(term, LastLetter::word);
        return term == "unspecified" || term == "other" ? "" : term;
    });
}

}  // namespace lodpress::records::marc
