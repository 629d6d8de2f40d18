#include "dates/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::mapping {
namespace {

using Words = std::unordered_map<std::string_view, std::optional<DateToken>>;

/// Each word's token, or none for a word that adds nothing to the date.
Words list_words() {
    // English, French, Spanish, German, Italian and Portuguese, without accents.
    constexpr std::array months{
        "january jan janvier janv enero januar gennaio janeiro",
        "february feb febr fevrier fevr febrero februar febbraio fevereiro",
        "march mar mars marzo marz marco",
        "april apr avril abril aprile",
        "may mai mayo maggio maio",
        "june jun juin junio juni giugno junho",
        "july jul juillet juil julio juli luglio julho",
        "august aug aout agosto",
        "september sep sept septembre septiembre settembre setembro",
        "october oct octobre octubre oktober okt ottobre outubro",
        "november nov novembre noviembre novembro",
        "december dec decembre diciembre dezember dez dicembre dezembro",
    };
    constexpr std::array seasons{"spring", "summer", "autumn fall", "winter"};
    Words words;
    const auto add = [&](std::string_view list, const std::optional<DateToken>& token) {
        for (const std::string_view word : split(list, ' ')) words.emplace(word, token);
    };
    for (int number = 1; const char* names : months) add(names, DateToken{TokenKind::month, number++});
    for (int number = 21; const char* names : seasons) add(names, DateToken{TokenKind::month, number++});
    add("to through thru until till", DateToken{TokenKind::until});
    add("and", DateToken{TokenKind::until, 0, "and"});
    add("from between", DateToken{TokenKind::from});
    add("before", DateToken{TokenKind::before});
    add("after since", DateToken{TokenKind::after});
    add("present ongoing current", DateToken{TokenKind::open_end});
    add("probably possibly perhaps", DateToken{TokenKind::uncertain});
    add("c ca circa approx approximately about around", DateToken{TokenKind::approximate});
    add("of the de cop copyright monday tuesday wednesday thursday friday saturday sunday mon tue tues wed "
        "thu "
        "thur thurs fri sat sun",
        std::nullopt);
    return words;
}

class Tokenizer {
public:
    explicit Tokenizer(std::string_view text) : rest_{text} {}

    std::optional<std::vector<DateToken>> run() {
        while (!rest_.empty()) {
            if (!read_token()) return std::nullopt;
        }
        return std::move(tokens_);
    }

private:
    bool take(std::string_view start) {
        if (!rest_.starts_with(start)) return false;
        rest_.remove_prefix(start.size());
        return true;
    }

    /// Takes the first of `words` that stands whole at the front, after any space.
    bool take_word(std::initializer_list<std::string_view> words) {
        const std::string_view text = rest_.substr(rest_.starts_with(' ') ? 1 : 0);
        const auto* word = std::ranges::find_if(words, [&](std::string_view w) {
            return text.starts_with(w) && (text.size() == w.size() || !is_lower(text[w.size()]));
        });
        if (word != words.end()) rest_ = text.substr(word->size());
        return word != words.end();
    }

    std::string_view take_while(bool (*belongs)(char)) {
        const std::string_view run{rest_.begin(), std::ranges::find_if_not(rest_, belongs)};
        rest_.remove_prefix(run.size());
        return run;
    }

    bool add(TokenKind kind, std::string_view text = {}) {
        tokens_.push_back({kind, parse_number<int>(text).value_or(0), std::string{text}});
        return true;
    }

    bool read_token() {
        if (is_digit(rest_.front())) return read_digits();
        return is_lower(rest_.front()) ? read_word() : read_sign();
    }

    bool read_digits() {
        const std::string_view digits = take_while(is_digit);
        if (digits.size() == 8) return add_compact_date(digits);
        if (digits.size() > 4) return false;
        const int value = parse_number<int>(digits).value_or(0);
        if (take_word({"b.c.e.", "bce", "b.c.", "b.c", "bc"})) {
            return value > 1 && add(TokenKind::year, fmt::format("-{:04}", value - 1));
        }
        if (take_word({"a.d.", "a.d", "ad", "c.e.", "ce"}))
            return add(TokenKind::year, fmt::format("{:04}", value));
        if (digits.size() == 4) return add_year(digits);
        if (take_unknown_digits(digits)) return add(TokenKind::year, fmt::format("{:X<4}", digits));
        if (digits.size() == 3) return false;
        if (take_word({"st", "nd", "rd", "th", "er"}) && take_word({"century", "cent."})) {
            return value > 0 && add(TokenKind::year, fmt::format("{:02}XX", value - 1));
        }
        return add(TokenKind::number, digits);
    }

    bool add_compact_date(std::string_view digits) {
        add(TokenKind::year, digits.substr(0, 4));
        for (const std::string_view part : {digits.substr(4, 2), digits.substr(6)}) {
            add(TokenKind::separator, "-");
            add(TokenKind::number, part);
        }
        return true;
    }

    bool add_year(std::string_view digits) {
        if (!digits.ends_with('0') || !take_word({"s", "'s", "’s"})) return add(TokenKind::year, digits);
        // "1800s" may be a decade or a century, and the century is true of both.
        const bool is_century = digits.ends_with("00") && digits < "2000";
        return add(TokenKind::year, fmt::format("{:X<4}", digits.substr(0, is_century ? 2 : 3)));
    }

    /// The rest of `19--`, `198?` or `19uu`.
    bool take_unknown_digits(std::string_view known) {
        const std::size_t count = 4 - known.size();
        if (known.size() < 2 || known < "10" || known >= "21" || rest_.size() < count) return false;
        if (rest_.substr(0, count).find_first_not_of("-?xu_") != std::string_view::npos) return false;
        if (rest_.size() > count && (is_digit(rest_[count]) || is_lower(rest_[count]))) return false;
        rest_.remove_prefix(count);
        return true;
    }

    bool read_word() {
        static const Words words = list_words();
        const std::string_view word = take_while(is_lower);
        // MARC's mark of a copyright touches the year; "c. 1890" is circa.
        if ((word == "c" || word == "p" || word == "pc") && !rest_.empty() && is_digit(rest_.front()))
            return true;
        take(".");
        const auto found = words.find(word);
        if (found != words.end() && found->second) tokens_.push_back(*found->second);
        return found != words.end();
    }

    bool read_sign() {
        for (const std::string_view dash : {"--", "–", "—", "―", "‒"}) {
            if (take(dash)) return add(TokenKind::separator, "_");
        }
        if (take("-") || take("‐") || take("−")) return add(TokenKind::separator, "-");
        if (take("/")) return add(TokenKind::separator, "/");
        if (take(".")) return add(TokenKind::separator, ".");
        if (take("?")) return add(TokenKind::uncertain);
        if (take("~")) return add(TokenKind::approximate);
        return take(" ") || take(",") || take("©") || take("℗");
    }

    std::string_view rest_;
    std::vector<DateToken> tokens_;
};

/// In `700-300 BC` the era is that of both years.
std::string with_era_repeated(std::string_view text) {
    std::string out{text};
    const std::size_t era = std::min(text.find("bc"), text.find("b.c"));
    const std::size_t first_end = text.find_first_not_of("0123456789", text.find_first_of("0123456789"));
    const std::size_t second = text.find_first_of("0123456789", first_end);
    if (era == std::string_view::npos || second > era) return out;
    const std::string_view between = text.substr(first_end, second - first_end);
    const bool is_range =
        std::ranges::any_of(std::array{"-", "–", "—", "/", "to", "and"},
                            [between](std::string_view join) { return contains(between, join); });
    return is_range ? out.insert(first_end, " bc ") : out;
}

}  // namespace

std::optional<std::vector<DateToken>> tokenize_date(std::string_view text) {
    return Tokenizer{with_era_repeated(text)}.run();
}

}  // namespace lodpress::mapping
