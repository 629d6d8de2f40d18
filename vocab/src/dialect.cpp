#include "lodpress/vocab/internal/dialect.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <map>
#include <set>

#include "data.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::vocab {
namespace {

// Each word between spaces of its own: ` embargo  end ` for `embargoEnd`.
std::string spaced_words(std::string_view text) {
    std::string words = " ";
    char last = ' ';
    for (const char c : without_accents(text)) {
        const bool is_in_word = is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80;
        if ((!is_in_word || (is_upper(c) && is_lower(last))) && !words.ends_with(' ')) words += "  ";
        if (is_in_word) words += to_lower(c);
        last = c;
    }
    return words.ends_with(' ') ? words.substr(0, words.size() - 1) : words + ' ';
}

// `@name` stands for a list in words.csv.
void add_phrases(Phrases& phrases, std::string_view cell) {
    static const std::vector<TableRow> lists = data_rows("words.csv");
    for (const std::string_view phrase : split(cell, '|')) {
        if (!phrase.starts_with('@')) {
            phrases.add(phrase);
            continue;
        }
        const auto is_named = [&](const TableRow& row) { return row.cells[0] == phrase.substr(1); };
        if (std::ranges::none_of(lists, is_named))
            throw Error{fmt::format("words.csv has no list {}", phrase)};
        for (const TableRow& row : lists) {
            if (is_named(row)) add_phrases(phrases, row.cells[1]);
        }
    }
}

bool read_privacy_row(const std::vector<std::string>& cells, Dialect& dialect) {
    static const std::map<std::string, Flag::Kind> flags{{"public-if", Flag::Kind::public_if},
                                                         {"hidden-if", Flag::Kind::hidden_if},
                                                         {"hidden-until", Flag::Kind::hidden_until},
                                                         {"hidden-from", Flag::Kind::hidden_from}};
    static const std::map<std::string, Phrases Dialect::*> lists{{"private", &Dialect::private_names},
                                                                 {"example", &Dialect::example_words},
                                                                 {"remark", &Dialect::remarks},
                                                                 {"reserved", &Dialect::reserved_words},
                                                                 {"embargo", &Dialect::embargo_words}};
    if (const auto list = lists.find(cells[0]); list != lists.end()) {
        add_phrases(dialect.*list->second, cells[1]);
        return true;
    }
    const auto kind = flags.find(cells[0]);
    if (kind == flags.end()) return false;
    Flag& flag =
        dialect.flags.emplace_back(Flag{.kind = kind->second, .beside = cells[3], .system = dialect.title});
    add_phrases(flag.names, cells[1]);
    add_phrases(flag.values, cells[2]);
    return true;
}

bool read_row(const std::vector<std::string>& cells, Dialect& dialect) {
    static const std::map<std::string, std::vector<HeaderRule> Dialect::*> rules{
        {"header", &Dialect::headers},
        {"suggest", &Dialect::suggestions},
        {"technical", &Dialect::technical},
        {"token", &Dialect::tokens},
        {"replace", &Dialect::replacements},
        {"merge", &Dialect::merges},
        {"when", &Dialect::moves}};
    const std::string& kind = cells[0];
    const std::string& value = cells[2];
    const auto names = split(cells[1], '|');
    const auto each_name = [&](auto add) {
        for (const std::string_view name : names) add(std::string{name});
    };
    if (kind == "system") {
        dialect.title = cells[1];
        dialect.profile = value;
    } else if (kind == "marker") {
        dialect.markers.emplace_back();
        each_name([&](const std::string& name) { dialect.markers.back().push_back(match_key(name)); });
    } else if (kind == "prefix" || kind == "typed-prefix") {
        each_name([&](const std::string& name) {
            // Cells are trimmed, so a last space is written `\s`.
            const std::string text = name.ends_with("\\s") ? name.substr(0, name.size() - 2) + ' ' : name;
            dialect.prefixes.push_back({text, value, kind != "prefix"});
        });
    } else if (const auto list = rules.find(kind); list != rules.end()) {
        each_name(
            [&](const std::string& name) { (dialect.*list->second).push_back({name, value, cells[3]}); });
    } else if (kind == "pattern") {
        dialect.patterns.push_back({cells[1], value, cells[3]});
    } else if (kind == "depth" || kind == "comment") {
        (kind == "depth" ? dialect.depth : dialect.comment) = cells[1];
    } else if (kind == "key") {
        each_name([&](const std::string& name) { dialect.keys.push_back(name); });
    } else if (kind == "approximate") {
        add_phrases(dialect.approximate_names, cells[1]);
        add_phrases(dialect.approximate_values, value);
    } else if (kind == "separator") {
        if (names.empty()) dialect.separators.emplace_back("", value);
        each_name([&](const std::string& name) { dialect.separators.emplace_back(name, value); });
    } else if (kind == "id") {
        each_name(
            [&](const std::string& name) { dialect.id_leads.push_back({name, value == "identifier"}); });
    } else {
        return read_privacy_row(cells, dialect);
    }
    return true;
}

std::vector<Dialect> read_dialects() {
    constexpr std::string_view folder = "dialects/";
    std::vector<Dialect> all;
    for (const EmbeddedFile& file : data_files()) {
        if (!file.name.starts_with(folder)) continue;
        Dialect& dialect = all.emplace_back();
        dialect.name = file.name.substr(folder.size(), file.name.rfind('.') - folder.size());
        for (const TableRow& row : data_rows(std::string{file.name})) {
            if (!read_row(row.cells, dialect))
                throw Error{Location{std::string{file.name}, row.number},
                            "no row is of the kind " + row.cells[0]};
        }
    }
    return all;
}

}  // namespace

void Phrases::add(std::string_view phrase) {
    if (!contains(phrase, "*")) return keys_.push_back(match_key(phrase));
    std::string& pattern = patterns_.emplace_back();
    for (const std::string_view word : split(phrase, ' '))
        pattern += word == "*" ? std::string{word} : fmt::format(" {} ", to_lower(without_accents(word)));
}

bool Phrases::spells_out(std::string_view text) const {
    return !keys_.empty() && std::ranges::find(keys_, match_key(text)) != keys_.end();
}

bool Phrases::match(std::string_view text) const {
    if (spells_out(text)) return true;
    if (patterns_.empty()) return false;
    const std::string words = spaced_words(text);
    return std::ranges::any_of(patterns_, [&](const std::string& pattern) {
        return fnmatch(pattern.c_str(), words.c_str(), 0) == 0;
    });
}

std::optional<std::string_view> Dialect::number_in(std::string_view id) const {
    for (const IdLead& lead : id_leads) {
        if (id.starts_with(lead.text) && is_digits(id.substr(lead.text.size())))
            return id.substr(lead.text.size());
    }
    return std::nullopt;
}

const std::vector<Dialect>& dialects() {
    static const std::vector<Dialect> all = read_dialects();
    return all;
}

std::vector<const Dialect*> dialects_for(std::span<const std::string> headers) {
    std::set<std::string> keys;
    for (const std::string& header : headers) keys.insert(match_key(header));
    const auto is_shown = [&](const std::vector<std::string>& marker) {
        return std::ranges::all_of(marker, [&](const std::string& key) { return keys.contains(key); });
    };
    std::vector<const Dialect*> found;
    for (const Dialect& dialect : dialects()) {
        if (dialect.markers.empty() || std::ranges::any_of(dialect.markers, is_shown))
            found.push_back(&dialect);
    }
    std::ranges::stable_partition(found, [](const Dialect* dialect) { return !dialect->markers.empty(); });
    return found;
}

std::string_view plain_id(std::string_view id) {
    for (const Dialect& dialect : dialects()) {
        if (const auto number = dialect.number_in(id)) return *number;
    }
    return id;
}

const std::vector<std::string>& sheet_profiles() {
    static const std::vector<std::string> names = [] {
        std::map<std::string, std::string> by_place;
        for (const TableRow& row : data_rows("profiles.csv")) {
            if (!row.cells[1].empty()) by_place[row.cells[1]] = row.cells[0];
        }
        std::vector<std::string> found;
        found.reserve(by_place.size());
        for (const auto& [place, name] : by_place) found.push_back(name);
        return found;
    }();
    return names;
}

std::string_view property_of(Part part) {
    static const std::vector<TableRow> rows = data_rows("parts.csv");
    for (const TableRow& row : rows) {
        if (row.cells[0] == name_of(part)) return row.cells[1];
    }
    return {};
}

const std::vector<KnownScheme>& known_schemes() {
    static const std::vector<KnownScheme> schemes = [] {
        const std::vector<TableRow> rows = data_rows("codes/schemes.csv");
        std::vector<KnownScheme> found;
        found.reserve(rows.size());
        for (const TableRow& row : rows) found.push_back({row.cells[0], row.cells[1], row.cells[2]});
        return found;
    }();
    return schemes;
}

}  // namespace lodpress::vocab
