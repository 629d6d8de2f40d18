// A profile's column `rules`.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/codes.hpp"
#include "lodpress/vocab/internal/dialect.hpp"
#include "profile/row.hpp"
#include "profile/words.hpp"

namespace lodpress::vocab {
namespace {

constexpr auto switches = std::to_array<std::pair<std::string_view, bool Rules::*>>({
    {"addition", &Rules::is_addition},
    {"any-case", &Rules::takes_any_case},
    {"country-codes", &Rules::takes_country_codes},
    {"id", &Rules::is_id},
    {"inverted", &Rules::wants_inverted_names},
    {"keywords", &Rules::is_keywords},
    {"later", &Rules::is_later},
    {"link", &Rules::is_link},
    {"main-date", &Rules::is_main_date},
    {"marker", &Rules::is_marker},
    {"no-honorifics", &Rules::refuses_honorifics},
    {"no-leading-article", &Rules::refuses_leading_article},
    {"or-text", &Rules::may_be_text},
    {"primary", &Rules::is_primary},
    {"public-note", &Rules::is_public_note},
    {"sentence-case", &Rules::wants_sentence_case},
    {"system-date", &Rules::is_system_date},
    {"whole", &Rules::is_whole},
});
constexpr std::string_view id_suffix = "-id";

const Words& rule_words() {
    static const Words words = [] {
        Words all{"least", "most", "public-if", "read-as", "role"};
        for (const Dialect& dialect : dialects()) {
            if (!dialect.id_leads.empty()) all.push_back(dialect.name + std::string{id_suffix});
        }
        for (const auto& [name, member] : switches) all.emplace_back(name);
        std::ranges::sort(all);
        return all;
    }();
    return words;
}

std::uint16_t read_count(const SheetRow& row, std::string_view name, std::string_view value) {
    const std::uint16_t count = parse_number<std::uint16_t>(value).value_or(0);
    if (count == 0) row.fail(Column::rules, fmt::format("write {}=N, with a number above 0", name));
    return count;
}

// A slash parts alternatives, but may as well belong to the value, as in `N/A`.
void add_public_values(const SheetRow& row, std::string_view value, Rules& rules) {
    const auto alternatives = split(value, '/');
    if (alternatives.empty())
        row.fail(Column::rules, "public-if needs the value that makes a record public, as in public-if=yes");
    rules.public_if.emplace_back(value);
    if (alternatives.size() > 1 && (contains(value, "://") || registered_media_type(value))) return;
    for (const std::string_view alternative : alternatives) {
        if (alternative != value) rules.public_if.emplace_back(alternative);
    }
}

void read_rule(const SheetRow& row, const std::string& name, std::string_view value, Rules& rules) {
    if (const auto* found = std::ranges::find(switches, name, [](const auto& entry) { return entry.first; });
        found != switches.end()) {
        rules.*found->second = true;
    } else if (name == "least" || name == "most") {
        (name == "least" ? rules.least : rules.most) = read_count(row, name, value);
    } else if (name == "role") {
        if (!relator_coded(value))
            row.fail(Column::rules, fmt::format("\"{}\" is no MARC relator code", excerpt(value)));
        rules.role = value;
    } else if (name == "public-if") {
        add_public_values(row, value, rules);
    } else if (name == "read-as") {
        for (const std::string_view pair : split(value, '/'))
            rules.read_as.emplace_back(pair.substr(0, pair.find(':')), pair.substr(pair.find(':') + 1));
    } else {
        rules.id_dialect = name.substr(0, name.size() - id_suffix.size());
    }
}

}  // namespace

Rules read_rules(const SheetRow& row) {
    Rules rules;
    for (const std::string_view rule : split(row[Column::rules], '|')) {
        const std::size_t equals = std::min(rule.find('='), rule.size());
        const std::size_t word = word_index(row, Column::rules, rule.substr(0, equals), rule_words());
        read_rule(row, rule_words()[word], trim(rule.substr(std::min(equals + 1, rule.size()))), rules);
    }
    return rules;
}

std::string_view name_of(Part part) {
    return part_words[static_cast<std::size_t>(part)];
}

std::optional<Part> part_named(std::string_view name) {
    const auto found = std::ranges::find(part_words, name);
    if (found == part_words.end()) return std::nullopt;
    return static_cast<Part>(found - part_words.begin());
}

}  // namespace lodpress::vocab
