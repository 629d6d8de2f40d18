#include "lodpress/catalog/internal/wording.hpp"

#include <fmt/core.h>

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/vocab/internal/code_names.hpp"
#include "lodpress/vocab/internal/codes.hpp"

namespace lodpress::catalog {

std::span<const EmbeddedFile> data_files();

namespace {

using Words = std::optional<std::string>;

constexpr std::string_view dash = "–";
constexpr std::size_t year_size = 4;

std::string century(int number) {
    constexpr std::array<std::string_view, 4> endings{"th", "st", "nd", "rd"};
    const auto last = static_cast<std::size_t>(number % 10);
    return fmt::format("{}{} century", number, endings.at(last < 4 && number / 10 != 1 ? last : 0));
}

Words year_in_words(std::string_view year, bool is_negative) {
    if (is_digits(year)) {
        const int number = parse_number<int>(year).value_or(0);
        // ISO 8601 has a year 0, which is 1 BCE.
        return is_negative || number == 0 ? fmt::format("{} BCE", number + 1) : std::to_string(number);
    }
    if (is_negative) return std::nullopt;
    if (year.ends_with("XX") && is_digits(year.substr(0, 2)))
        return century(parse_number<int>(year.substr(0, 2)).value_or(0) + 1);
    if (!year.ends_with('X') || !is_digits(year.substr(0, 3))) return std::nullopt;
    // "The 1900s" would be taken for the century.
    return year[2] == '0' ? fmt::format("{0}0–{0}9", year.substr(0, 3))
                          : fmt::format("{}0s", year.substr(0, 3));
}

Words day_in_words(std::string_view date) {
    constexpr std::array<std::string_view, 24> periods{
        "January",   "February", "March",    "April",    "May",    "June",   "July",   "August",
        "September", "October",  "November", "December", "",       "",       "",       "",
        "",          "",         "",         "",         "Spring", "Summer", "Autumn", "Winter"};
    const bool is_negative = date.starts_with('-');
    date = date.substr(is_negative ? 1 : 0);
    if (date.size() > 10 && date[10] == 'T') date = date.substr(0, 10);
    if (date.size() != year_size && date.size() != 7 && date.size() != 10) return std::nullopt;
    Words words = year_in_words(date.substr(0, year_size), is_negative);
    if (!words || date.size() == year_size || date.substr(year_size, 3) == "-XX") return words;

    const std::size_t month = parse_number<std::size_t>(date.substr(5, 2)).value_or(0);
    if (date[year_size] != '-' || month == 0 || month > periods.size() || periods.at(month - 1).empty())
        return std::nullopt;
    words = fmt::format("{} {}", periods.at(month - 1), *words);
    if (date.size() == 7 || date.ends_with("-XX")) return words;
    const auto day = parse_number<unsigned>(date.substr(8));
    return day && date[7] == '-' ? Words{fmt::format("{} {}", *day, *words)} : std::nullopt;
}

Words qualified_in_words(std::string_view date) {
    if (date.empty() || !contains("~?%", date.substr(date.size() - 1))) return day_in_words(date);
    Words words = day_in_words(date.substr(0, date.size() - 1));
    if (!words) return words;
    return fmt::format("{}{}{}", date.back() == '?' ? "" : "about ", *words, date.back() == '~' ? "" : "?");
}

/// The name of the century or the decade that two years span exactly.
Words period_in_words(std::string_view from, std::string_view to) {
    const auto first = parse_number<int>(from);
    const auto last = parse_number<int>(to);
    if (!first || !last || *first < 0 || from.size() != year_size) return std::nullopt;
    if (*last - *first == 99 && *first % 100 <= 1) return century(*first / 100 + 1);
    if (*last - *first == 9 && *first % 10 == 0 && *first % 100 != 0) return fmt::format("{}s", *first);
    return std::nullopt;
}

Words span_in_words(std::string_view from, std::string_view to) {
    const auto is_open = [](std::string_view end) { return end.empty() || end == ".."; };
    const Words first = qualified_in_words(from);
    const Words last = qualified_in_words(to);
    if (first && is_open(to)) return *first + " onwards";
    if (last && is_open(from)) return "until " + *last;
    if (!first || !last) return std::nullopt;
    if (Words period = period_in_words(from, to)) return period;
    if (is_digits(*first) && is_digits(*last)) return fmt::format("{}–{}", *first, *last);
    return fmt::format("{} to {}", *first, *last);
}

/// EDTF's `[…]` is one of its members, and `{…}` all of them.
Words set_in_words(std::string_view set) {
    const bool is_choice = set.front() == '[';
    std::vector<std::string> members;
    for (const std::string_view member : split(set.substr(1, set.size() - 2), ',')) {
        const std::size_t dots = member.find("..");
        Words words = dots == std::string_view::npos
                          ? qualified_in_words(member)
                          : span_in_words(member.substr(0, dots), member.substr(dots + 2));
        if (!words) return words;
        if (is_choice && member.starts_with(".."))
            words = *qualified_in_words(member.substr(2)) + " or earlier";
        if (is_choice && member.ends_with(".."))
            words = *qualified_in_words(member.substr(0, dots)) + " or later";
        members.push_back(std::move(*words));
    }
    return members.empty() ? Words{} : join(members, is_choice ? " or " : ", ");
}

Words any_in_words(std::string_view date) {
    if ((date.starts_with('[') && date.ends_with(']')) || (date.starts_with('{') && date.ends_with('}')))
        return set_in_words(date);
    for (const std::string_view mark : {std::string_view{"/"}, dash}) {
        if (const std::size_t at = date.find(mark); at != std::string_view::npos)
            return span_in_words(date.substr(0, at), date.substr(at + mark.size()));
    }
    return qualified_in_words(date);
}

/// Such an IRI is a host, a folder, a code, and often a version and a country.
std::string rights_in_words(std::string_view iri) {
    static const auto names = [] {
        std::map<std::string, std::string> table;
        for (const TableRow& row : parse_table(embedded_content(data_files(), "rights.csv"), "rights.csv"))
            table[to_lower(row.cells.at(0))] = row.cells.at(1);
        return table;
    }();
    const std::vector<std::string_view> steps = split(iri.substr(0, iri.find_first_of("?#")), '/');
    if (steps.size() < 4) return "";
    const std::string host = to_lower(steps[1].substr(steps[1].starts_with("www.") ? 4 : 0));
    const auto found = names.find(host + '/' + to_lower(steps[3]));
    if (found == names.end()) return "";
    std::string name = found->second;
    if (host != "rightsstatements.org" && steps.size() > 4 && is_digit(steps[4].front()))
        name.append(" ").append(steps[4]);
    if (steps.size() > 5 && steps[5].size() <= 3) name.append(" (").append(steps[5]).append(")");
    return name;
}

}  // namespace

bool is_rights_statement(std::string_view iri) {
    return !rights_in_words(iri).empty();
}

std::string date_in_words(std::string_view date) {
    return any_in_words(date).value_or(std::string{date});
}

std::string code_in_words(std::string_view iri) {
    constexpr std::string_view media_types = "http://www.iana.org/assignments/media-types/";
    if (iri.starts_with(media_types)) return std::string{iri.substr(media_types.size())};
    if (iri.starts_with("dcmitype:"_iri)) {
        std::string words;
        for (const char c : local_name(iri)) {
            if (is_upper(c) && !words.empty()) words += ' ';
            words += words.empty() ? c : to_lower(c);
        }
        return words;
    }
    if (const std::string_view name = vocab::code_name(iri); !name.empty()) return std::string{name};
    return contains(iri, "/iso639") ? std::string{vocab::language_name(local_name(iri))}
                                    : rights_in_words(iri);
}

}  // namespace lodpress::catalog
