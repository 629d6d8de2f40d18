#include "codes.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <vector>

#include "links.hpp"
#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::records {

std::span<const EmbeddedFile> code_files();

namespace {

template <typename Meaning>
using Table = std::unordered_map<std::string, Meaning, TextHash, std::equal_to<>>;

std::vector<TableRow> rows_of(const std::string& name) {
    std::vector<TableRow> rows = parse_table(embedded_content(code_files(), name), name);
    for (TableRow& row : rows) row.cells.resize(rows.front().cells.size());
    rows.erase(rows.begin());
    return rows;
}

/// The last column, by the others run together.
Table<std::string> words_of(const std::string& name) {
    Table<std::string> words;
    for (const TableRow& row : rows_of(name))
        words.emplace(join(std::span{row.cells}.first(row.cells.size() - 1), ""), row.cells.back());
    return words;
}

std::string_view look_up(const Table<std::string>& words, std::string_view key) {
    const auto found = words.find(key);
    return found == words.end() ? std::string_view{} : found->second;
}

const Table<std::string>& labels() {
    static const auto all = words_of("marc-labels.csv");
    return all;
}

Table<Standing> read_standings() {
    Table<Standing> standings;
    for (const TableRow& row : rows_of("relators.csv")) {
        Standing standing = row.cells[3] == "creator" ? Standing::creator : Standing::contributor;
        if (row.cells[3] == "copy") standing = Standing::copy;
        standings.emplace(row.cells[0], standing);
        standings.emplace(match_key(row.cells[1]), standing);
        standings.emplace(match_key(row.cells[1]) + "s", standing);
        for (const std::string_view name : split(row.cells[2], '|'))
            standings.emplace(match_key(name), standing);
    }
    return standings;
}

std::optional<Standing> relator_standing(std::string_view role) {
    static const auto standings = read_standings();
    if (contains(role, "/relators/")) role.remove_prefix(role.rfind('/') + 1);
    auto found = standings.find(role);
    if (found == standings.end()) found = standings.find(match_key(role));
    return found == standings.end() ? std::nullopt : std::optional{found->second};
}

}  // namespace

std::string_view plain_area_code(std::string_view code) {
    return code.substr(0, code.find_last_not_of("-.") + 1);
}

std::string_view geographic_area_name(std::string_view code) {
    static const auto names = words_of("geographic-areas.csv");
    return look_up(names, plain_area_code(code));
}

std::string_view country_name(std::string_view code) {
    static const auto names = words_of("countries.csv");
    return look_up(names, code);
}

std::string_view marc_term(std::string_view list, std::string_view code) {
    static const auto terms = words_of("marc-terms.csv");
    return look_up(terms, std::string{list}.append(code));
}

std::string_view datacite_term(std::string_view list, std::string_view term) {
    static const auto terms = words_of("datacite.csv");
    return look_up(terms, std::string{list}.append(term));
}

std::string_view field_label(std::string_view tag, char first_indicator) {
    const std::string_view label =
        look_up(labels(), std::string{tag} + (first_indicator == ' ' ? '#' : first_indicator));
    return label.empty() ? look_up(labels(), tag) : label;
}

std::string_view subfield_label(std::string_view tag, char code) {
    return look_up(labels(), std::string{tag} + '$' + code);
}

std::string_view mnemonic_byte(std::string_view name) {
    static const auto bytes = words_of("marc-mnemonics.csv");
    return look_up(bytes, name);
}

std::string authority_uri(std::string_view text) {
    static const std::vector<TableRow> authorities = rows_of("authorities.csv");
    if (text.starts_with("(uri)")) text = trim(text.substr(5));
    if (text.ends_with('.') || text.ends_with(',')) text.remove_suffix(1);
    if (starts_with_http(text)) return std::string{text};
    std::string number{text};
    std::erase(number, ' ');
    for (const TableRow& row : authorities) {
        const std::string& prefix = row.cells[0];
        if (!equal_ignoring_case(std::string_view{number}.substr(0, prefix.size()), prefix)) continue;
        number.erase(0, prefix.size());
        if (prefix.ends_with("fst")) number.erase(0, number.find_first_not_of('0'));
        return number.empty() || starts_with_http(number) ? number : row.cells[1] + number;
    }
    return {};
}

bool is_relator(std::string_view role) {
    return relator_standing(role).has_value();
}

Standing standing_of(std::string_view roles) {
    Standing highest = Standing::unstated;
    for (const std::string_view role : split(roles, '\n'))
        highest = std::max(highest, relator_standing(role).value_or(Standing::contributor));
    return highest;
}

void append_role(std::string& roles, std::string_view role) {
    if (role.empty()) return;
    if (!roles.empty()) roles += '\n';
    std::string lines{role};
    for (const std::string_view joint : {", and ", " and ", " [and] ", " & ", " und ", " et ", ", ", "; "}) {
        for (std::size_t at = 0; (at = lines.find(joint, at)) != std::string::npos;)
            lines.replace(at, joint.size(), "\n");
    }
    const bool is_several =
        lines != role && !is_relator(role) && std::ranges::all_of(split(lines, '\n'), is_relator);
    roles += is_several ? std::string_view{lines} : role;
}

}  // namespace lodpress::records
