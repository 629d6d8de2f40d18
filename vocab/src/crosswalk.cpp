#include "lodpress/vocab/internal/crosswalk.hpp"

#include <algorithm>
#include <ranges>
#include <unordered_map>

#include "data.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/codes.hpp"
#include "lodpress/vocab/internal/dcmi.hpp"
#include "lodpress/vocab/internal/iris.hpp"

namespace lodpress::vocab {
namespace {

/// All that a row's `when` can ask of a field.
std::vector<std::string> traits_of(const Field& field) {
    std::string kind = "kind=" + std::string{name_of(field.kind)};
    std::ranges::replace(kind, ' ', '_');
    std::vector<std::string> traits{"*",
                                    field.local,
                                    field.dcterms,
                                    simple_element(field.dcterms),
                                    field.ct,
                                    ct_parent(field.ct),
                                    "ct=" + field.ct,
                                    kind,
                                    "match=" + std::string{name_of(field.match)},
                                    "scheme=" + (field.scheme.empty() ? "" : scheme_folder(field.scheme))};
    if (field.rules.is_keywords) traits.emplace_back("rule=keywords");
    if (field.rules.is_system_date) traits.emplace_back("rule=system-date");
    for (const std::string& source : field.sources) traits.push_back("source=" + source);
    return traits;
}

bool holds(std::string_view when, const std::vector<std::string>& traits) {
    return std::ranges::all_of(split(when, ' '), [&](std::string_view choices) {
        return std::ranges::any_of(split(choices, '|'), [&](std::string_view trait) {
            return std::ranges::find(traits, trait) != traits.end();
        });
    });
}

Target target_in(std::string_view cell) {
    constexpr std::string_view mark = " +label";
    if (cell == "-") return {};
    return cell.ends_with(mark) ? Target{cell.substr(0, cell.size() - mark.size()), true} : Target{cell};
}

// In each column, the first row that holds and has a cell decides.
Targets look_up(const Field& field) {
    static const std::vector<TableRow> rows = data_rows("crosswalk.csv");
    const std::vector<std::string> traits = traits_of(field);
    Targets targets;
    for (const TableRow& row : rows | std::views::reverse) {
        if (!holds(row.cells.front(), traits)) continue;
        for (std::size_t column = 0; column < standard_count; ++column) {
            const std::string& cell = row.cells[column + 1];
            if (!cell.empty()) targets.all.at(column) = target_in(cell);
        }
    }
    return targets;
}

struct TypeRow {
    std::vector<std::vector<std::string>> choices;  // each needs all its words
    ResourceType type;
};

std::vector<TypeRow> read_types() {
    std::vector<TypeRow> types;
    for (const TableRow& row : data_rows("resource-types.csv")) {
        const auto& c = row.cells;
        TypeRow& type = types.emplace_back(TypeRow{{}, {c[1], c[2], c[3], c[4], c[5], c[6], c[7]}});
        for (const std::string_view choice : split(c[0], '|')) {
            std::ranges::transform(split(choice, '+'), std::back_inserter(type.choices.emplace_back()),
                                   match_key);
        }
    }
    return types;
}

}  // namespace

const Targets& targets_of(const Field& field) {
    // By content, since a field's address may be used again by another.
    thread_local std::unordered_map<std::uint64_t, Targets> known;
    std::uint64_t hash = static_cast<std::uint64_t>(field.kind) << 8U |
                         static_cast<std::uint64_t>(field.match) << 2U | (field.rules.is_keywords ? 2U : 0U) |
                         (field.rules.is_system_date ? 1U : 0U);
    for (const std::string* text : {&field.local, &field.dcterms, &field.ct, &field.scheme})
        hash = hash64(*text, hash);
    for (const std::string& source : field.sources) hash = hash64(source, hash);
    const auto found = known.find(hash);
    return found != known.end() ? found->second : known.emplace(hash, look_up(field)).first->second;
}

bool tells_type(const Field& field) {
    return field.dcterms == "dcterms:type" || field.ct == "ct:typeGenre" ||
           field.ct == "ct-typeGenre:genre" || field.ct == "ct-description:issuance";
}

const ResourceType& resource_type(std::span<const std::string_view> words) {
    static const std::vector<TypeRow> types = read_types();
    std::vector<std::string> keys;
    keys.reserve(words.size());
    for (const std::string_view word : words) {
        // As in info:eu-repo/semantics/article.
        const std::string_view name = word.starts_with("info:") ? word.substr(word.rfind('/') + 1) : word;
        keys.push_back(match_key(dcmi_type(word).value_or(name)));
    }
    const auto is_given = [&](const std::string& key) { return std::ranges::find(keys, key) != keys.end(); };
    for (const TypeRow& row : types) {
        for (const auto& choice : row.choices) {
            if (std::ranges::all_of(choice, is_given)) return row.type;
        }
    }
    return types.back().type;
}

}  // namespace lodpress::vocab
