#include "marc/titles.hpp"

#include <string>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "marc/headings.hpp"
#include "punctuation.hpp"

namespace lodpress::records::marc {
namespace {

/// The mark before `$b` says what it is: a subtitle, the title in another language, or another work's.
void read_rest_of_title(FieldValues& field) {
    const std::size_t position = field.find("b");
    std::string_view rest = field.take_joined("b");
    if (rest.empty()) return;
    const std::string_view before = position == 0 ? "" : field.subfields()[position - 1].text;
    std::string_view path = "$b";
    if (before.ends_with('=') || before.ends_with("＝") || rest.starts_with("= ")) path = "$b#parallel";
    // Before ISBD, a semicolon led on to a subtitle.
    if (before.ends_with(" ;") && !is_lower(rest.front()) && field.entry().leader_at(18) != ' ')
        path = "$b#work";
    if (rest.starts_with("= ") || rest.starts_with(": ")) rest.remove_prefix(2);
    const bool has_works = path == "$b#work";
    for (std::size_t end = 0; end != std::string_view::npos; path = has_works ? path : "$b#parallel") {
        end = rest.find(has_works ? " ; " : " = ");
        field.add(path, without_isbd(rest.substr(0, end)));
        if (end != std::string_view::npos) rest.remove_prefix(end + 3);
        for (const std::string_view joint : {"and, ", "and "}) {
            if (has_works && rest.starts_with(joint)) rest.remove_prefix(joint.size());
        }
    }
}

char nonfiling_indicator(const FieldValues& field) {
    if (field.tag() == "130") return field.first_indicator();
    return field.tag() == "222" || (field.tag() >= "240" && field.tag() <= "243") ? field.second_indicator()
                                                                                  : '0';
}

}  // namespace

void set_nonfiling(Value& title, char indicator) {
    if (title.nonfiling != 0 || !is_digit(indicator)) return;
    std::size_t position = 0;
    for (int count = indicator - '0'; count > 0 && position < title.text.size(); --count)
        next_code_point(title.text, position);
    // Records often count wrongly, and an article never ends within a word.
    if (position == 0 || position >= title.text.size() || is_letter(title.text[position - 1])) return;
    title.nonfiling = static_cast<std::uint16_t>(position);
}

void read_title_statement(FieldValues& field) {
    constexpr auto marks = std::to_array<Mark>({{"np", ". "}, {"fg", ", "}});
    set_nonfiling(field.add('a', without_isbd(field.take_punctuated("afgknps", marks))),
                  field.second_indicator());
    for (const Subfield& subfield : field.subfields()) {
        if (subfield.code == 'n' || subfield.code == 'p') field.add("/part", without_isbd(subfield.text));
    }
    read_rest_of_title(field);
    field.add('c', without_isbd(field.take_joined("c")));
    field.add('h', without_brackets(without_isbd(field.take_first('h'))));
}

void read_other_title(FieldValues& field) {
    if (!field.has("a")) return;
    const bool is_variant = field.tag() == "246" || field.tag() == "247";
    const std::string_view label = without_isbd(field.take_first('i'));
    const std::string_view when = is_variant ? without_isbd(field.take_joined("fgx")) : std::string_view{};
    const std::string_view language =
        field.tag() == "242" ? without_isbd(field.take_first('y')) : std::string_view{};
    constexpr auto variant_marks = std::to_array<Mark>({{"b", " : "}, {"np", ". "}});
    const std::string_view written =
        field.take_punctuated(field.tag() == "249" ? "a" : letters,
                              is_variant ? std::span<const Mark>{variant_marks} : title_marks);
    // An abbreviated title has no closing mark, so a full stop belongs to its last word.
    const std::string_view title =
        field.tag() == "210" && written.ends_with('.') ? written : without_isbd(written);
    const std::string_view authority = take_uris(field, "0");
    field.take_first('2');
    Value& value = field.add(field.tag() == "249" ? "$a#title" : "", title);
    value.authority = authority;
    value.language = language;
    set_nonfiling(value, nonfiling_indicator(field));
    if (!label.empty() || !when.empty())
        field.add('i', field.join(field.join(label, ": ", title), ", ", when));
}

}  // namespace lodpress::records::marc
