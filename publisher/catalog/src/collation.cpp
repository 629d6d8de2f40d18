#include "lodpress/catalog/internal/collation.hpp"

#include <fmt/core.h>
#include <unicode/alphaindex.h>
#include <unicode/coll.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <map>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/codes.hpp"

namespace lodpress::catalog {

std::span<const EmbeddedFile> data_files();

namespace {

using Articles = std::map<std::string, std::vector<std::string>, std::less<>>;

/// By ISO 639-2/B code. Each ends with the space, apostrophe or hyphen that follows it.
Articles read_articles() {
    Articles articles;
    const std::vector<TableRow> rows =
        parse_table(embedded_content(data_files(), "articles.csv"), "articles.csv");
    for (const TableRow& row : std::span{rows}.subspan(1)) {
        std::vector<std::string>& words = articles[row.cells.at(0)];
        for (const std::string_view word : split(row.cells.at(1), ' ')) {
            words.emplace_back(word).append(word.ends_with('\'') || word.ends_with('-') ? "" : " ");
            if (word.ends_with('\'')) words.emplace_back(word.substr(0, word.size() - 1)).append("’");
        }
    }
    return articles;
}

icu::StringPiece piece(std::string_view text) {
    return {text.data(), static_cast<std::int32_t>(text.size())};
}

}  // namespace

bool is_language_tag(const std::string& tag) {
    UErrorCode status = U_ZERO_ERROR;
    const icu::Locale locale = icu::Locale::forLanguageTag(tag, status);
    const std::string_view language = locale.getLanguage();
    return U_SUCCESS(status) != 0 && language.size() <= 3 &&
           (vocab::language_code(language) || vocab::minor_language_code(language));
}

std::string_view without_leading_marks(std::string_view label) {
    for (std::size_t next = 0; next < label.size();) {
        const std::size_t start = next;
        const auto c = static_cast<UChar32>(next_code_point(label, next));
        // The ayn and the alif of a romanized title are letters to Unicode, and not to a catalog.
        if (u_isalnum(c) != 0 && u_charType(c) != U_MODIFIER_LETTER) return label.substr(start);
    }
    return label;
}

std::string_view without_article(std::string_view title, std::string_view language) {
    static const Articles articles = read_articles();
    auto found = articles.find(language);
    if (found == articles.end()) found = articles.find(vocab::language_code(language).value_or(""));
    if (found == articles.end()) return title;
    for (const std::string& article : found->second) {
        if (title.size() > article.size() && equal_ignoring_case(title.substr(0, article.size()), article))
            return without_leading_marks(title.substr(article.size()));
    }
    return title;
}

struct Collation::Rules {
    std::unique_ptr<icu::Collator> collator;
    std::unique_ptr<icu::AlphabeticIndex::ImmutableIndex> initials;
};

Collation::Collation(const std::string& language) : rules_{std::make_unique<Rules>()} {
    UErrorCode status = U_ZERO_ERROR;
    const icu::Locale locale = icu::Locale::forLanguageTag(language.empty() ? "en" : language, status);
    rules_->collator.reset(icu::Collator::createInstance(locale, status));
    if (rules_->collator) rules_->collator->setAttribute(UCOL_NUMERIC_COLLATION, UCOL_ON, status);
    icu::AlphabeticIndex index{locale, status};
    for (const char* other : {"en", "el", "ru", "uk", "he", "ar"})
        index.addLabels(icu::Locale{other}, status);
    constexpr int most_initials = 300;
    index.setMaxLabelCount(most_initials, status);
    rules_->initials.reset(index.buildImmutableIndex(status));
    if (U_FAILURE(status) != 0)
        throw Error{
            fmt::format("ICU has no order for the language \"{}\": {}", language, u_errorName(status))};
}

Collation::~Collation() = default;

int Collation::compare(std::string_view a, std::string_view b) const {
    UErrorCode status = U_ZERO_ERROR;
    return rules_->collator->compareUTF8(piece(a), piece(b), status);
}

std::vector<Collation::Section> Collation::sections(
    std::size_t count, const std::function<std::string_view(std::size_t)>& text) const {
    const auto bucket_of = [&](std::size_t i) {
        UErrorCode status = U_ZERO_ERROR;
        return rules_->initials->getBucketIndex(icu::UnicodeString::fromUTF8(piece(text(i))), status);
    };
    std::vector<Section> sections;
    int others = 0;
    for (std::size_t first = 0; first < count;) {
        const int number = bucket_of(first);
        const icu::AlphabeticIndex::Bucket& bucket = *rules_->initials->getBucket(number);
        std::string initial;
        if (bucket.getLabelType() == U_ALPHAINDEX_NORMAL) {
            bucket.getLabel().toUTF8String(initial);
        } else if (bucket.getLabelType() == U_ALPHAINDEX_UNDERFLOW) {
            initial = "0–9";
        } else {
            initial = ++others == 1 ? "Other" : fmt::format("Other-{}", others);
        }
        sections.push_back({std::move(initial), first});
        std::size_t end = count;
        for (++first; first < end;) {
            const std::size_t middle = first + (end - first) / 2;
            if (bucket_of(middle) <= number) {
                first = middle + 1;
            } else {
                end = middle;
            }
        }
    }
    return sections;
}

}  // namespace lodpress::catalog
