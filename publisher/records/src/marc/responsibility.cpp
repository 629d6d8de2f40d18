#include "marc/responsibility.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "codes.hpp"
#include "lodpress/base/internal/text.hpp"
#include "punctuation.hpp"

namespace lodpress::records::marc {
namespace {

std::string_view family_name(std::string_view name) {
    return without_isbd(name.substr(0, name.find(',')));
}

/// Where a whole word or phrase stands in a text.
std::size_t position_of(std::string_view words, std::string_view text) {
    if (words.empty()) return std::string_view::npos;
    for (std::size_t at = 0; (at = text.find(words, at)) != std::string_view::npos; ++at) {
        const std::size_t end = at + words.size();
        if ((at == 0 || !is_letter(text[at - 1])) && (end == text.size() || !is_letter(text[end]))) return at;
    }
    return std::string_view::npos;
}

/// Whether a word can stand in a list of names, as "with" and "translated" cannot.
bool fits_list(std::string_view word) {
    constexpr std::array<std::string_view, 26> small_words{
        "and", "und", "et",  "y",  "e",  "i",  "en",  "och", "og",  "ja",  "de",  "del", "della",
        "di",  "da",  "dos", "du", "la", "le", "van", "von", "der", "den", "ten", "ter", "al"};
    const std::size_t start = word.find_first_not_of("[(");
    if (start == std::string_view::npos) return true;
    word = word.substr(start, word.find_first_of("]),;.-'", start) - start);
    if (word.empty() || !is_lower(word.front())) return word.size() < 6 || !is_relator(word);
    return std::ranges::find(small_words, word) != small_words.end();
}

}  // namespace

bool is_named_as_coauthor(const Entry& entry, std::string_view name) {
    const Field* author = entry.find("100");
    const Field* title = entry.find("245");
    if (author == nullptr || title == nullptr) return false;
    const std::string_view role = without_isbd(entry.subfield(*author, 'e'));
    if (!role.empty() && standing_of(role) != Standing::creator) return false;
    std::string_view statement = entry.subfield(*title, 'c');
    statement = statement.substr(0, statement.find(" ; "));
    const std::size_t first = position_of(family_name(entry.subfield(*author, 'a')), statement);
    const std::size_t other = position_of(family_name(name), statement);
    if (first == std::string_view::npos || other == std::string_view::npos) return false;
    if (first == other && without_isbd(name) != without_isbd(entry.subfield(*author, 'a'))) {
        // A namesake of the author must be named too.
        const std::size_t again = position_of(family_name(name), statement.substr(first + 1));
        return again != std::string_view::npos &&
               std::ranges::all_of(split(statement.substr(first, again), ' '), fits_list);
    }
    const auto [start, end] = std::minmax(first, other);
    // A role may follow the last name, as in "Jo Roe, illustrator".
    const std::size_t after = std::min(statement.find_first_of(",;", end), statement.size());
    const auto next = split(statement.substr(std::min(after + 1, statement.size())), ' ');
    if (!next.empty() && is_relator(next.front()) && standing_of(next.front()) != Standing::creator &&
        next.size() == 1)
        return false;
    return std::ranges::all_of(split(statement.substr(start, end - start), ' '), fits_list);
}

}  // namespace lodpress::records::marc
