#include "text/splitting.hpp"

#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/mapping/internal/value_forms.hpp"
#include "lodpress/vocab/internal/urls.hpp"

namespace lodpress::mapping {
namespace {

constexpr auto npos = std::string_view::npos;

bool starts_address(std::string_view text) {
    const bool is_doi =
        text.starts_with("10.") && is_digits(text.substr(3, 4)) && contains(text.substr(0, 14), "/");
    return is_doi || vocab::url_scheme_length(text) != 0;
}

// `word` is what stands between the last space and the separator.
bool is_inside_address(std::string_view word, char separator, std::string_view after) {
    if (after.empty() || is_space(after.front()) || starts_address(after)) return false;
    if (!contains(word, "://") && !starts_address(word)) return false;
    return separator != '|' || contains(word, "?");
}

bool ends_character_reference(std::string_view word) {
    const std::size_t start = word.rfind('&');
    if (start == npos) return false;
    const std::string_view name = word.substr(start + 1);
    const std::array<std::string_view, 6> names{"amp", "lt", "gt", "quot", "apos", "nbsp"};
    return (name.starts_with('#') && name.size() > 1 && name.size() < 9) ||
           std::ranges::count(names, name) != 0;
}

// Just past the bracket that closes the one at `open`, if that is near and on the same line.
std::size_t past_brackets(std::string_view text, std::size_t open) {
    constexpr std::size_t longest_phrase = 200;
    const std::size_t end = text.substr(0, open + longest_phrase).find_first_of("()|\n", open + 1);
    return end != npos && text[end] == ')' ? end + 1 : open + 1;
}

bool is_separator(char c, Splitting splitting) {
    if (splitting == Splitting::commas) return c == ',';
    return c == ';' || (splitting == Splitting::cell && (c == '|' || c == '\n'));
}

}  // namespace

void split_value(std::string_view text, Splitting splitting, std::vector<std::string_view>& pieces) {
    if (splitting == Splitting::never) return pieces.push_back(text);
    if (splitting == Splitting::prose) return split_at(text, "||", pieces);

    constexpr std::size_t longest_address = 2048;
    std::size_t start = 0;
    std::size_t word_start = 0;
    for (std::size_t i = 0; i < text.size();) {
        const char c = text[i];
        if (c == ' ') word_start = i + 1;
        if (!is_separator(c, splitting)) {
            i = c == '(' ? past_brackets(text, i) : i + 1;
            continue;
        }
        const std::size_t next = i + (c == '|' && text.substr(i).starts_with("||") ? 2 : 1);
        const std::string_view word = text.substr(word_start, std::min(i - word_start, longest_address));
        const bool is_within =
            c != '\n' && next == i + 1 &&
            (is_inside_address(word, c, text.substr(next)) || (c == ';' && ends_character_reference(word)));
        if (!is_within) {
            pieces.push_back(trim(text.substr(start, i - start)));
            start = word_start = next;
        }
        i = next;
        // "a;⏎b" has two values, and no empty one between them.
        if (!is_within && c != '\n' && text.substr(i).starts_with('\n')) start = word_start = ++i;
    }
    pieces.push_back(trim(text.substr(start)));
}

void split_cell(std::string_view text, std::vector<std::string_view>& pieces) {
    split_value(text, Splitting::cell, pieces);
}

void split_at(std::string_view text, std::string_view separator, std::vector<std::string_view>& pieces) {
    for (std::size_t end = 0; (end = text.find(separator)) != npos;
         text.remove_prefix(end + separator.size())) {
        pieces.push_back(trim(text.substr(0, end)));
    }
    pieces.push_back(trim(text));
}

}  // namespace lodpress::mapping
