#include "punctuation.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::records {
namespace {

bool is_abbreviation(std::string_view word) {
    static const auto list = split(
        // Names and bodies
        "Jr Sr Dr Mr Mrs Ms St Ste Bart Esq Hon Rev Prof Capt Col Gen Lt Inc inc Co co Corp Ltd ltd Bros "
        "Cie Dept Div Govt Off Assn Univ Inst Soc Pub Publ Docs Lab Admin Cong Sess sess Bd Ges Verl "
        // Relators and description
        "ed eds Ed ill illus tr trans comp arr joint auth etc al ca cent fl vol vols no No nos pt pts p pp "
        "rev enl ser suppl Suppl col port ports facsim facsims diagrs min sec hr in ft pbk hbk neg pub Aufl "
        // Months and places
        "Jan Feb Mar Apr Aug Sept Oct Nov Dec Ala Ariz Ark Calif Colo Conn Del Fla Ga Ill Ind Kan Ky La Md "
        "Me Mass Mich Minn Miss Mo Mont Neb Nev Okla Or Pa Tenn Tex Va Vt Wash Wis Wyo Ont Que Alta Eng",
        ' ');
    static const std::unordered_set<std::string_view> words{list.begin(), list.end()};
    return word.size() <= 7 && words.contains(word);
}

/// One letter with any accents on it, in a script that has initials.
bool is_one_letter(std::string_view word) {
    if (word.size() <= 1) return !word.empty() && is_letter(word.front());
    std::size_t position = 0;
    const char32_t first = next_code_point(word, position);
    const bool is_alphabetic = first < 0x590 || (first >= 0x1E00 && first < 0x2000);
    if (!is_alphabetic || is_digit(word.front())) return false;
    while (position < word.size()) {
        const char32_t mark = next_code_point(word, position);
        if (mark < 0x300 || mark > 0x36F) return false;
    }
    return true;
}

/// Whether the full stop that follows `text` is part of its last word.
bool owns_full_stop(std::string_view text, LastLetter last_letter) {
    if (text.ends_with("..")) return true;
    std::size_t start = text.size();
    while (start > 0 && !is_one_of(text[start - 1], " .-([,")) --start;
    constexpr std::string_view no_break_space = "\u00A0";
    if (const std::size_t space = text.substr(start).rfind(no_break_space); space != std::string_view::npos) {
        start += space + no_break_space.size();
    }
    const std::string_view word = text.substr(start);
    const std::string_view before = text.substr(0, start);
    if (word == "Ed" && before.ends_with(", ")) return false;  // a forename
    if (!is_one_letter(word)) return is_abbreviation(word);
    return last_letter == LastLetter::initial || before.ends_with('.') || before.ends_with(". ") ||
           before.ends_with(", ");
}

/// The full-width marks of East Asian records, and the Arabic comma and semicolon.
std::string_view without_other_scripts_marks(std::string_view text) {
    static constexpr std::array<std::string_view, 10> marks{"／", "：", "；", "＝", "，",
                                                            "．", "、", "。", "،",  "؛"};
    // Right-to-left records wrap their marks in invisible direction marks.
    static constexpr std::array<std::string_view, 3> directions{"\u200E", "\u200F", "\u202C"};
    const auto ending = [&text](const auto& endings) {
        const auto* found =
            std::ranges::find_if(endings, [&text](std::string_view e) { return text.ends_with(e); });
        return found == endings.end() ? 0 : found->size();
    };
    while (!text.empty() && static_cast<unsigned char>(text.back()) >= 0x80) {
        const std::size_t size = ending(marks) + ending(directions);
        if (size == 0) break;
        text = trim(text.substr(0, text.size() - size));
    }
    return text;
}

std::string_view without_leading_on(std::string_view text) {
    text = without_other_scripts_marks(text);
    while (!text.empty() && is_one_of(text.back(), ",:;=/+")) {
        const std::string_view before = trim(text.substr(0, text.size() - 1));
        // "C++" and a URL's last slash are text: ISBD puts a space before these two marks.
        const bool is_spaced = before.size() + 1 < text.size();
        if (!is_spaced && (text.back() == '+' || (text.back() == '/' && contains(text, "://")))) break;
        text = without_other_scripts_marks(before);
    }
    return text;
}

std::string_view without_unpaired(std::string_view text, char open, char close) {
    if (text.starts_with(open) && text.find(close) == std::string_view::npos) text.remove_prefix(1);
    if (text.ends_with(close) && text.find(open) == std::string_view::npos) text.remove_suffix(1);
    return text;
}

struct NonsortMarks {
    std::string_view open, close;
    bool is_printable;
};

constexpr std::array<NonsortMarks, 4> nonsort_marks{
    {{"\xC2\x98", "\xC2\x9C", false}, {"\xC2\x88", "\xC2\x89", false}, {"<<", ">>", true}, {"¬", "¬", true}}};

/// An article or a particle, as against a quotation.
bool may_be_nonsorting(std::string_view words) {
    constexpr std::size_t longest = 12;
    return !words.empty() && words.size() <= longest &&
           (is_letter(words[0]) || words[0] == '\'' || words[0] == '[') && !contains(words, ",");
}

void remove_marks(Filed& filed, const NonsortMarks& marks) {
    std::string& text = filed.text;
    for (std::size_t open = 0; (open = text.find(marks.open, open)) != std::string::npos;) {
        const std::size_t start = open + marks.open.size();
        const std::size_t close = text.find(marks.close, start);
        if (close == std::string::npos) return;
        const bool is_whole = open == 0 && close + marks.close.size() == text.size();
        if (marks.is_printable &&
            (is_whole || !may_be_nonsorting(std::string_view{text}.substr(start, close - start)))) {
            open = close + marks.close.size();
            continue;
        }
        text.erase(close, marks.close.size()).erase(open, marks.open.size());
        if (open == 0) filed.nonfiling = std::min(text.find_first_not_of(' ', close - start), text.size());
    }
}

}  // namespace

bool may_have_nonsort_marks(std::string_view text) {
    unsigned char found = 0;
    for (const char c : text) found |= static_cast<unsigned char>(is_one_of(c, "\xC2<"));
    return found != 0;
}

Filed without_nonsort_marks(std::string_view text, bool is_heading) {
    Filed filed{.text = std::string{text}};
    for (const NonsortMarks& marks : nonsort_marks) {
        if (is_heading || !marks.is_printable) remove_marks(filed, marks);
    }
    return filed;
}

std::string_view without_isbd(std::string_view text, LastLetter last_letter) {
    text = trim(text);
    const auto is_plain = [](char c) { return is_letter(c) || is_digit(c); };
    if (text.empty() || (is_plain(text.front()) && is_plain(text.back()))) return text;
    text = without_leading_on(text);
    // The Library of Congress marks so a heading that it has not checked.
    if (constexpr std::string_view mark = "[from old catalog]"; text.ends_with(']') && text.ends_with(mark))
        text = without_leading_on(trim(text.substr(0, text.size() - mark.size())));
    if (text.ends_with('.') && !owns_full_stop(text.substr(0, text.size() - 1), last_letter)) {
        text = without_leading_on(trim(text.substr(0, text.size() - 1)));
    }
    return without_unpaired(without_unpaired(text, '[', ']'), '(', ')');
}

std::string_view take_numbering(std::string_view& series) {
    for (const std::string_view mark : {" ; ", " ؛ "}) {
        const std::size_t at = series.rfind(mark);
        if (at == std::string_view::npos || series.find_first_of("0123456789", at) == std::string_view::npos)
            continue;
        const std::string_view numbering = series.substr(at + mark.size());
        series = series.substr(0, at);
        return numbering;
    }
    return {};
}

std::string_view without_brackets(std::string_view text) {
    const bool is_enclosed = text.starts_with('[') && text.find(']') == text.size() - 1;
    return is_enclosed ? text.substr(1, text.size() - 2) : text;
}

}  // namespace lodpress::records
