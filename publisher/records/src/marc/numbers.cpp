#include "marc/numbers.hpp"

#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"
#include "punctuation.hpp"

namespace lodpress::records::marc {
namespace {

constexpr std::string_view oclc = "(OCoLC)";

/// Takes the qualifiers that follow the number at `position`, in round brackets.
std::string_view take_qualifiers(FieldValues& field, std::size_t position) {
    std::string words;
    while (++position < field.subfields().size() &&
           field.is_free(position, field.tag() == "020" ? "bq" : "q"))
        words.append(words.empty() ? "" : " ; ").append(without_isbd(field.take(position)));
    if (!words.empty() && !words.starts_with('(')) words = "(" + words + ")";
    return field.keep(words);
}

/// Each cancelled or wrong number, with its qualifier.
void read_cancelled(FieldValues& field) {
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, field.tag() == "022" ? "myz" : "z")) continue;
        const std::string_view number = without_isbd(field.take(index));
        field.add(field.subfields()[index].code, field.join(number, " ", take_qualifiers(field, index)));
    }
}

/// The scheme of a class number, as class_in() takes it.
std::string_view list_by_tag(const FieldValues& field) {
    const std::string_view tag = field.tag();
    // From 6 on, the second indicator of an 055 stands for a scheme that is not LC's.
    if (tag == "055" && field.second_indicator() >= '6' && field.second_indicator() <= '9') return {};
    if (tag == "050" || tag == "055") return "lcc";
    if (tag == "060") return "nlm";
    return tag == "082" || tag == "083" ? "ddc" : tag;
}

}  // namespace

std::string_view leading_number(std::string_view text) {
    const std::string_view number = text.substr(0, text.find_first_not_of("0123456789Xx- "));
    return trim(number);
}

std::string normal_lccn(std::string_view text) {
    std::string number{text.substr(0, text.find('/'))};
    std::erase(number, ' ');
    if (const std::size_t hyphen = number.find('-');
        hyphen != std::string::npos && number.size() - hyphen <= 7)
        number.replace(hyphen, 1, 7 - (number.size() - hyphen), '0');
    return number;
}

std::string_view oclc_number(std::string_view text) {
    if (text.starts_with(oclc)) text = trim(text.substr(oclc.size()));
    for (const std::string_view prefix : {"ocm", "ocn", "on", "ocl7"}) {
        if (equal_ignoring_case(text.substr(0, prefix.size()), prefix))
            text = trim(text.substr(prefix.size()));
    }
    text = without_isbd(text);
    return is_digits(text) ? text.substr(std::min(text.find_first_not_of('0'), text.size()))
                           : std::string_view{};
}

std::string control_number(std::string_view text) {
    const std::size_t close = text.starts_with('(') ? text.find(')') : std::string_view::npos;
    if (close == std::string_view::npos) return text.empty() ? "" : "local:" + std::string{text};
    const std::string agency{text.substr(0, close + 1)};
    const std::string_view number = trim(text.substr(close + 1));
    if (agency == "(DLC)") return agency + normal_lccn(number);
    return agency +
           std::string{agency == oclc && !oclc_number(number).empty() ? oclc_number(number) : number};
}

std::string class_in(std::string_view scheme, std::string_view text) {
    std::string number{text};
    if (scheme == "ddc") {
        // Slashes and primes only show where the number may be cut, and " s" that it is a series'.
        std::erase_if(number, [](char c) { return contains("/'[]", {&c, 1}); });
        number = number.substr(0, number.find(' '));
        if (number.starts_with('j') || number.starts_with('C')) number.erase(0, 1);
        return number.size() >= 3 && is_digits(number.substr(0, 3)) ? number : "";
    }
    if (scheme == "nlm") return number.substr(0, number.find(" ."));
    if (scheme == "lcc") {
        if (number.ends_with('.')) number.pop_back();
        const std::size_t letter_count =
            std::min(number.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), number.size());
        const bool is_class =
            letter_count > 0 && letter_count <= 3 && !number.starts_with("MLC") &&
            (letter_count == number.size() || number.find_first_of("0123456789") <= letter_count + 1);
        return is_class && number != "LAW" && number != "PAR" ? number : "";
    }
    return scheme.empty() ? "" : number;
}

void read_lccn(FieldValues& field) {
    field.add('a', field.keep(normal_lccn(field.take_first('a'))));
}

void read_standard_number(FieldValues& field) {
    if (field.has(letters)) field.take_first('2');
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, "a")) continue;
        const std::string_view text = without_isbd(field.take(index));
        const std::string_view number = leading_number(text);
        field.add('a', number.empty() ? text : number);
        const std::string_view qualified = field.join(text, " ", take_qualifiers(field, index));
        if (!number.empty() && qualified != number) field.add('q', qualified);
    }
    read_cancelled(field);
    field.add('c', without_isbd(field.take_joined("c", "; ")));
}

void read_other_standard_number(FieldValues& field) {
    read_cancelled(field);
    if (!field.has("a")) return;
    const std::string source = to_lower(field.take_first('2'));
    const bool has_own_field = source == "doi" || source == "hdl" || source == "uri";
    const std::string_view number = field.take_joined("ad");
    field.add(has_own_field ? "/" + source : "$a", number);
    if (const std::string_view words = take_qualifiers(field, field.find("a")); !words.empty())
        field.add('q', field.join(number, " ", words));
    field.add('c', without_isbd(field.take_first('c')));
}

void read_system_number(FieldValues& field) {
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        const std::string_view text = field.subfields()[index].text;
        if (field.is_free(index, "a") && text.starts_with(oclc) && !oclc_number(text).empty())
            field.add("/oclc", oclc_number(field.take(index)));
    }
    field.add('z', field.take_joined("z", ", "));
}

void read_number(FieldValues& field) {
    read_cancelled(field);
    const bool is_publishers = field.tag() == "028" || field.tag() == "032";
    if (!field.has("a")) return;
    const std::string_view source = without_isbd(field.take_first(is_publishers ? 'b' : '2'));
    const std::string_view text = without_isbd(field.take_joined(letters));
    field.add("",
              source.empty() ? text : field.keep(std::string{text}.append(" (").append(source).append(")")));
}

void read_class_number(FieldValues& field) {
    if (!field.has("a")) return;
    const std::string_view tag = field.tag();
    const std::string_view source = field.take_first('2');
    std::string_view scheme = tag == "072" || tag == "084" || tag == "086" ? source : std::string_view{};
    if (tag == "086" && scheme.empty()) scheme = field.first_indicator() == '1' ? "cacodoc" : "sudocs";
    if (tag == "072" && field.second_indicator() == '0') scheme = "agricola";
    const std::string_view list = tag == "072" || tag == "084" ? scheme : list_by_tag(field);
    // The item's own mark follows the first class; any further `$a` is another class.
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, "a")) continue;
        const std::string_view given = field.join(field.take(index), " ", field.take_joined("x"));
        const std::string_view mark = field.take_joined("bc");
        const std::string_view number = field.keep(class_in(list, given));
        field.add('a', number).scheme = scheme;
        if (number.empty() || !mark.empty() || (list == "nlm" && number != given))
            field.add("$a#call", field.join(given, " ", mark));
    }
}

}  // namespace lodpress::records::marc
