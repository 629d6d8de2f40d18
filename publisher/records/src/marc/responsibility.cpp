#include "marc/responsibility.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "codes.hpp"
#include "lodpress/base/internal/text.hpp"
#include "punctuation.hpp"

namespace lodpress::records::marc {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::size_t longest_statement = 4000;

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

bool is_plain_list(std::string_view text) {
    return std::ranges::all_of(split(text, ' '), fits_list);
}

/// ISBD's semicolon leads on to those who had another function.
std::string_view first_statement(const Entry& entry) {
    const Field* title = entry.find("245");
    const std::string_view statement = title == nullptr ? std::string_view{} : entry.subfield(*title, 'c');
    return statement.substr(0, std::min<std::size_t>(statement.find(" ; "), longest_statement));
}

/// Where a statement has the family name of "Family, Given". Of namesakes, it is the one with that initial.
std::size_t position_in(std::string_view statement, std::string_view name) {
    const std::string_view family = family_name(name);
    const std::string_view initial =
        trim(name.substr(std::min(name.find(','), name.size() - 1) + 1)).substr(0, 1);
    const std::size_t first = position_of(family, statement);
    for (std::size_t at = first; at != npos;) {
        const std::string_view before = statement.substr(0, at);
        const std::size_t joint = before.rfind(" and ");
        const std::size_t start = std::max(before.find_last_of(",;&") + 1, joint == npos ? 0 : joint + 5);
        if (trim(before.substr(start)).starts_with(initial)) return at;
        const std::size_t next = position_of(family, statement.substr(at + family.size()));
        at = next == npos ? npos : at + family.size() + next;
    }
    return first;
}

}  // namespace

bool is_named_as_coauthor(const Entry& entry, std::string_view name) {
    const std::string_view statement = first_statement(entry);
    const std::size_t position = position_in(statement, name);
    if (position == npos) return false;
    // A role may follow the name or the whole list, as in "Jo Roe and Al Poe, editors".
    const std::size_t end = std::min(statement.find_first_of(",;", position), statement.size());
    for (const std::size_t mark : {end, std::min(statement.rfind(','), statement.size())}) {
        std::string_view role = statement.substr(std::min(mark + 1, statement.size()));
        role = without_isbd(role.substr(0, role.find_first_of(",;")));
        role.remove_prefix(role.rfind(' ') + 1);
        if (role.size() > 2 && is_relator(role) && standing_of(role) != Standing::creator) return false;
    }
    const Field* author = entry.find("100");
    if (author == nullptr) {
        const std::size_t start =
            statement.starts_with("by ") || statement.starts_with("[by] ") ? statement.find(' ') : 0;
        return is_plain_list(statement.substr(start, position - std::min(start, position)));
    }
    const std::string_view role = without_isbd(entry.subfield(*author, 'e'));
    const std::size_t first = position_in(statement, entry.subfield(*author, 'a'));
    if (first == npos || (!role.empty() && standing_of(role) != Standing::creator)) return false;
    if (first == position) return without_isbd(name) == without_isbd(entry.subfield(*author, 'a'));
    return is_plain_list(
        statement.substr(std::min(first, position), std::max(first, position) - std::min(first, position)));
}

std::vector<const Field*> in_order_of_responsibility(const Entry& entry) {
    std::vector<const Field*> fields;
    std::vector<std::pair<std::size_t, const Field*>> named;
    std::vector<std::size_t> places;
    const std::string_view statement = first_statement(entry);
    fields.reserve(entry.fields.size());
    for (const Field& field : entry.fields) {
        const std::size_t position =
            field.tag == "700" ? position_in(statement, entry.subfield(field, 'a')) : npos;
        if (position != npos) {
            named.emplace_back(position, &field);
            places.push_back(fields.size());
        }
        fields.push_back(&field);
    }
    std::ranges::sort(named);
    for (std::size_t index = 0; index < named.size(); ++index) fields[places[index]] = named[index].second;
    return fields;
}

}  // namespace lodpress::records::marc
