#include "marc/imprint.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "lodpress/base/internal/text.hpp"
#include "punctuation.hpp"

namespace lodpress::records::marc {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr auto imprint_marks = std::to_array<Mark>({{"a", " ; "}, {"bf", " : "}, {"cg", ", "}});

std::string_view part(std::string_view data, std::size_t position, std::size_t size) {
    return position + size <= data.size() ? data.substr(position, size) : std::string_view{};
}

bool is_publication(const Field& field) {
    return field.tag == "260" || (field.tag == "264" && !contains("0234", {&field.second_indicator, 1}));
}

bool is_production(const Field& field) {
    return field.tag == "264" && field.second_indicator == '0';
}

bool is_unknown(std::string_view text) {
    constexpr auto abbreviations =
        std::to_array<std::string_view>({"s.l.", "s.n.", "s. l.", "s. n.", "n.p.", "n.d.", "s.l", "s.n",
                                         "s.d.", "s.d", "s.a.", "s.f.", "o.J.", "o.O."});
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

/// Where the words for a seller or printer begin in a `$b`. Rules before RDA put them with the publisher.
std::size_t start_of_distributor(std::string_view text) {
    const std::string words = to_lower(text);
    if (words.ends_with("distributor]") || words.ends_with("(distributor)") ||
        words.ends_with(", distributor"))
        return 0;
    std::size_t start = npos;
    for (const std::string_view lead :
         {"for sale by", "distributed by", "distributed in", "distributed to", "sold by", "available from",
          "available to the public", "order from", "may be ordered from"}) {
        const std::size_t at = words.find(lead);
        if (at == npos) continue;
        const std::size_t mark = at == 0 ? npos : words.find_last_not_of(" [", at - 1);
        if (mark == npos) return 0;
        if (contains(";,:", {&words[mark], 1})) start = std::min(start, mark + 1);
    }
    return start;
}

void add_publisher(FieldValues& field, std::string_view text) {
    const std::size_t distributor = start_of_distributor(text);
    std::string_view name = without_brackets(without_isbd(text.substr(0, distributor)));
    if (name.ends_with(" others]")) name = without_isbd(name.substr(0, name.rfind('[')));
    constexpr std::string_view lead = "published by ";
    if (equal_ignoring_case(name.substr(0, lead.size()), lead) && name.size() > lead.size() &&
        is_upper(name[lead.size()]))
        name.remove_prefix(lead.size());
    field.add(field.tag() == "264" && field.second_indicator() == '0' ? "$b#producer" : "$b", name)
        .is_imprint = true;
    if (distributor != npos) field.add("$b#distributor", without_isbd(text.substr(distributor)));
}

void add_date(FieldValues& field, std::string_view text) {
    if (const std::string_view year = copyright_year(text);
        !year.empty() || (field.tag() == "264" && field.second_indicator() == '4')) {
        field.add("$c/copyright", year.empty() ? text : year);
    } else if (!coded_dates(field.entry()).main.empty()) {
        // Where the 008 has the date in code, the transcribed one need not be understood.
        field.add("$c/transcribed", text);
    } else {
        field.add(is_production(field.source()) || is_unpublished(field.entry()) ? "$c#created" : "$c", text);
    }
}

/// "19uu" as "19XX"; empty where the year is not known.
std::string year_of(std::string_view coded) {
    if (coded.empty() || !is_digits(coded.substr(0, 2)) || coded == "9999" || coded == "0000") return {};
    std::string year{coded};
    const std::size_t unknown = year.find_first_not_of("0123456789");
    if (unknown == npos) return year;
    if (year.find_first_not_of("u-?", unknown) != npos) return {};
    return year.replace(unknown, 4, 4 - unknown, 'X');
}

/// Dates 1 and 2 of an 008.
std::string publication_date(std::string_view data) {
    std::string first = year_of(part(data, 7, 4));
    const std::string_view second = part(data, 11, 4);
    const std::string last = year_of(second);
    const bool is_range = !second.empty() && contains("cdikmqu", data.substr(6, 1));
    if (first.empty()) return is_range && !last.empty() ? "/" + last : "";
    if (data[6] == 'b') return {};
    if (data[6] == 'e' && !second.empty() && is_digits(first) && is_digits(second.substr(0, 2)) &&
        !second.starts_with("00")) {
        first.append("-").append(second.substr(0, 2));
        return is_digits(second.substr(2)) && !second.ends_with("00")
                   ? first.append("-").append(second.substr(2))
                   : first;
    }
    if (!is_range) return first;
    if (second == "9999") return first + "/..";
    if (second == "uuuu") return first + "/";
    return last.empty() || last <= first ? first : first + "/" + last;
}

/// The year of publication in the imprint. One that the cataloger supplies after another, as in `5760 [2000]`
/// or `1998 [i.e. 1999]`, corrects it. Empty for a copyright date, a guess or a range.
std::string_view stated_year(const Entry& entry) {
    auto imprint = std::ranges::find_if(entry.fields, is_publication);
    if (imprint == entry.fields.end()) imprint = std::ranges::find_if(entry.fields, is_production);
    if (imprint == entry.fields.end()) return {};
    const std::string_view text = entry.subfield(*imprint, 'c');
    std::string_view year;
    bool has_any = false;
    for (std::size_t start = 0; (start = text.find_first_of("0123456789", start)) != npos;) {
        const std::string_view digits =
            text.substr(start, text.find_first_not_of("0123456789", start) - start);
        const std::string_view before = trim(text.substr(0, start));
        start += digits.size();
        if (digits.size() != 4) continue;
        const bool is_copyright = before.ends_with('c') || before.ends_with('p') || before.ends_with("©") ||
                                  before.ends_with("℗") || before.ends_with("cop.") ||
                                  before.ends_with("right");
        const bool is_correction =
            before.ends_with('[') || before.ends_with("i.e.") || before.ends_with("i. e.");
        if (!is_copyright && (!has_any || is_correction) && digits >= "1000" && digits < "2100")
            year = digits;
        has_any = true;
    }
    const auto is_in_text = [text](std::string_view words) { return contains(text, words); };
    if (std::ranges::any_of(std::array{"?", "-", "ca.", " or ", "between", "before", "after", "printing"},
                            is_in_text))
        year = {};
    return year;
}

/// Lets the imprint, which a person copied from the item, correct or complete a single coded year.
void compare_with_imprint(const Entry& entry, CodedDates& dates) {
    if (dates.main.size() != 4 || contains("cdikmqu", part(entry.control("008"), 6, 1))) return;
    const std::string_view year = stated_year(entry);
    if (year.empty() || year == dates.main) return;
    if (year.starts_with(dates.main.substr(0, dates.main.find('X')))) {
        dates.main = year;
        return;
    }
    // A year that is centuries from a likely one is of another calendar.
    constexpr int farthest_slip = 150;
    const int coded = parse_number<int>(dates.main).value_or(0);
    const bool is_likely = coded >= 1450 && coded < 2100;
    if (is_likely && std::abs(parse_number<int>(year).value_or(0) - coded) > farthest_slip) return;
    // A reprint may keep the imprint of its original.
    if (dates.original == year && dates.main > dates.original) return;
    // A reproduction may be coded with the year of its original, or the other way round.
    if (entry.find("533") != nullptr || entry.find("534") != nullptr) return;
    if (dates.original == year) dates.original = dates.main;
    dates.overruled = std::exchange(dates.main, std::string{year});
}

}  // namespace

CodedDates coded_dates(const Entry& entry) {
    const std::string_view data = entry.control("008");
    CodedDates dates{.main = publication_date(data)};
    const std::string_view type = part(data, 6, 1);
    if (type == "t") dates.copyright = year_of(part(data, 11, 4));
    if (type == "r") dates.original = year_of(part(data, 11, 4));
    if (type == "p") dates.production = year_of(part(data, 11, 4));
    compare_with_imprint(entry, dates);
    return dates;
}

bool is_unpublished(const Entry& entry) {
    const auto names_publisher = [&entry](const Field& field) {
        return is_publication(field) && (field.tag == "264" || !entry.subfield(field, 'b').empty());
    };
    const char type = entry.leader_at(6);
    const bool is_made = contains("dfpt", {&type, 1}) || entry.leader_at(8) == 'a' ||
                         std::ranges::any_of(entry.fields, is_production);
    return is_made && std::ranges::none_of(entry.fields, names_publisher);
}

void read_imprint(FieldValues& field) {
    const char function = field.tag() == "264" ? field.second_indicator() : '1';
    const std::string_view issues = without_isbd(field.take_first('3'));
    if (function == '2' || function == '3') {
        const std::string_view statement = without_isbd(field.take_punctuated(letters, imprint_marks));
        field.add(function == '2' ? "/distribution" : "/manufacture", field.join(issues, ": ", statement));
        return;
    }
    std::string statement;
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, "abc")) continue;
        const Subfield& subfield = field.subfields()[index];
        if (!issues.empty()) field.append_punctuated(statement, subfield, imprint_marks);
        const std::string_view text = without_brackets(without_isbd(field.take(index)));
        if (is_unknown(text)) {
            field.add("/unknown", text).is_technical = true;
        } else if (subfield.code == 'a') {
            field.add('a', text);
        } else if (subfield.code == 'b') {
            add_publisher(field, text);
        } else {
            add_date(field, text);
        }
    }
    std::string_view manufacture = without_isbd(field.take_punctuated("efg", imprint_marks));
    if (manufacture.starts_with('(') && manufacture.ends_with(')'))
        manufacture = manufacture.substr(1, manufacture.size() - 2);
    field.add("/manufacture", manufacture);
    if (!issues.empty()) field.add('3', field.join(issues, ": ", field.keep(without_isbd(statement))));
}

}  // namespace lodpress::records::marc
