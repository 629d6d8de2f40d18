#include "private_words.hpp"

#include <algorithm>
#include <string>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::records {
namespace {

using Words = std::initializer_list<std::string_view>;

/// "staffNote_2" as " staff note ".
std::string spaced_words(std::string_view label) {
    std::string words = " ";
    char previous = ' ';
    for (const char c : label) {
        const bool is_break = !is_letter(c) || (is_upper(c) && is_lower(previous));
        if (is_break && words.back() != ' ') words += ' ';
        if (is_letter(c)) words += to_lower(c);
        previous = c;
    }
    return words.back() == ' ' ? words : words + ' ';
}

}  // namespace

bool says_private(std::string_view label) {
    if (label.empty()) return false;
    const std::string words = spaced_words(label);
    const auto has_flag = [&words](std::string_view flag) {
        // Types are often written as one word: "staffnote".
        return std::ranges::any_of(Words{"", "note", "notes", "only", "use"}, [&](std::string_view ending) {
            return contains(words, " " + std::string{flag}.append(ending) + " ");
        });
    };
    // "Administrative history" is public, and "Administrative" alone is not.
    return words == " administrative " || words == " administration " ||
           std::ranges::any_of(Words{"private", "nonpublic", "non public", "not public", "not for public",
                                     "internal", "staff", "admin", "administrator", "administrative note",
                                     "administrative notes", "administrativenote", "confidential"},
                               has_flag);
}

}  // namespace lodpress::records
