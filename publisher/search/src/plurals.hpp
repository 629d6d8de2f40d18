#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct sb_stemmer;

namespace lodpress::search {

/// A singular and its plural: two endings, or two whole words.
struct Pair {
    std::string singular;
    std::string plural;
};

/// Those of English, in which most catalogs have something, and of the site's language.
struct PluralRules {
    explicit PluralRules(std::string_view language_tag);

    std::string language;
    std::vector<Pair> endings;
    std::vector<Pair> words;
};

/// Tells which changes of its ending leave a word the same word to Snowball: "plane" and "planes", but not
/// "plan" and "planes". The index keeps the answers, so a browser needs no stemmer. Not for several threads.
class PluralJudge {
public:
    explicit PluralJudge(const PluralRules& rules);

    /// Bit 2n is set if the word is a singular by the nth ending, and bit 2n + 1 if it is a plural.
    std::uint32_t forms_of(std::string_view word);

private:
    bool are_akin(std::string_view word, std::string_view from, std::string_view to);

    const PluralRules& rules_;
    std::vector<std::unique_ptr<sb_stemmer, void (*)(sb_stemmer*)>> stemmers_;
};

}  // namespace lodpress::search
