#include "plurals.hpp"

#include <libstemmer.h>

#include <algorithm>
#include <bit>
#include <new>

#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::search {

std::span<const EmbeddedFile> data_files();

namespace {

constexpr std::size_t shortest_singular = 3;

/// Valid until the stemmer's next use.
std::string_view stem(sb_stemmer* stemmer, std::string_view word) {
    const sb_symbol* stem =
        sb_stemmer_stem(stemmer, std::bit_cast<const sb_symbol*>(word.data()), static_cast<int>(word.size()));
    if (stem == nullptr) throw std::bad_alloc{};
    return {std::bit_cast<const char*>(stem), static_cast<std::size_t>(sb_stemmer_length(stemmer))};
}

}  // namespace

PluralRules::PluralRules(std::string_view language_tag)
    : language{to_lower(language_tag.substr(0, language_tag.find('-')))} {
    for (const TableRow& row : parse_table(embedded_content(data_files(), "plurals.csv"), "plurals.csv")) {
        if (row.cells.at(0) != "en" && row.cells.at(0) != language) continue;
        for (const std::string_view pair : split(row.cells.at(2), ' ')) {
            const std::size_t colon = pair.find(':');
            (row.cells.at(1) == "word" ? words : endings)
                .push_back({std::string{pair.substr(0, colon)}, std::string{pair.substr(colon + 1)}});
        }
    }
}

PluralJudge::PluralJudge(const PluralRules& rules) : rules_{rules} {
    const auto add = [&](const std::string& language) {
        if (sb_stemmer* stemmer = sb_stemmer_new(language.c_str(), nullptr))
            stemmers_.emplace_back(stemmer, sb_stemmer_delete);
    };
    add("en");
    if (rules.language != "en") add(rules.language == "nb" ? "no" : rules.language);
}

bool PluralJudge::are_akin(std::string_view word, std::string_view from, std::string_view to) {
    if (!word.ends_with(from)) return false;
    const std::string other = std::string{word.substr(0, word.size() - from.size())}.append(to);
    if (std::min(word.size(), other.size()) < shortest_singular) return false;
    return std::ranges::any_of(stemmers_, [&](const auto& stemmer) {
        const std::string first{stem(stemmer.get(), word)};
        return first == stem(stemmer.get(), other);
    });
}

std::uint32_t PluralJudge::forms_of(std::string_view word) {
    if (std::ranges::any_of(word, is_digit)) return 0;
    std::uint32_t forms = 0;
    std::uint32_t bit = 1;
    for (const auto& [singular, plural] : rules_.endings) {
        if (are_akin(word, singular, plural)) forms |= bit;
        if (are_akin(word, plural, singular)) forms |= bit << 1U;
        bit <<= 2U;
    }
    return forms;
}

}  // namespace lodpress::search
