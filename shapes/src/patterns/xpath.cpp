#include "patterns/xpath.hpp"

#include <fmt/core.h>

#include <optional>
#include <vector>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "patterns/classes.hpp"

namespace lodpress::shapes {
namespace {

constexpr int deepest_nesting = 100;

/// The `x` flag: white space goes, except within a character class.
std::string without_white_space(std::string_view pattern) {
    std::string kept;
    int class_depth = 0;
    bool is_escaped = false;
    for (const char c : pattern) {
        if (class_depth == 0 && contains(" \t\n\r", {&c, 1})) continue;
        if (!is_escaped && c == '[') ++class_depth;
        if (!is_escaped && c == ']') --class_depth;
        is_escaped = !is_escaped && c == '\\';
        kept += c;
    }
    return kept;
}

/// Its functions are named after the productions of the grammar, and return their translation.
class Translator {
public:
    Translator(std::string_view pattern, std::string_view flags)
        : text_{pattern}, dot_matches_all_{contains(flags, "s")}, is_multiline_{contains(flags, "m")} {}

    Translation translate() {
        std::string pcre = reg_exp();
        if (!at_end()) throw Error{"a ) closes no group"};
        return {std::move(pcre), needless_escape_};
    }

private:
    [[nodiscard]] bool at_end() const { return position_ == text_.size(); }
    [[nodiscard]] bool sees(std::string_view text) const { return text_.substr(position_).starts_with(text); }
    [[nodiscard]] bool sees_one_of(std::string_view characters) const {
        return !at_end() && contains(characters, text_.substr(position_, 1));
    }
    bool take(std::string_view text) {
        if (!sees(text)) return false;
        position_ += text.size();
        return true;
    }
    std::string_view take_until(char end, std::string_view complaint) {
        const std::size_t start = position_;
        const std::size_t found = text_.find(end, start);
        if (found == std::string_view::npos) throw Error{std::string{complaint}};
        position_ = found + 1;
        return text_.substr(start, found - start);
    }
    void descend() {
        if (++depth_ > deepest_nesting)
            throw Error{fmt::format("it nests more than {} deep", deepest_nesting)};
    }

    std::string reg_exp() {
        std::string out;
        while (!at_end() && !sees(")")) {
            if (take("|")) {
                out += '|';
            } else {
                out += atom();
                out += quantifier();
            }
        }
        return out;
    }

    std::string atom() {
        if (take("(")) return group();
        if (take("[")) return char_class_expr();
        if (take(".")) return dot_matches_all_ ? "(?s:.)" : R"([^\n\r])";
        if (take("^")) return is_multiline_ ? "(?m:^)" : anchor(R"(\A)");
        if (take("$")) return is_multiline_ ? R"((?:(?=\n)|(?<!\n)\z))" : anchor(R"(\z)");
        if (sees_one_of("?*+{")) throw Error{fmt::format("{} has nothing to repeat", text_[position_])};
        if (sees_one_of("]}")) throw Error{fmt::format("{0} must be written \\{0}", text_[position_])};
        if (const auto members = class_escape()) return "[" + *members + "]";
        if (const auto reference = back_reference()) return *reference;
        return pcre_character(single_char());
    }

    /// PCRE2 repeats an anchor only in a group.
    [[nodiscard]] std::string anchor(const std::string& pcre) const {
        return sees_one_of("?*+{") ? "(?:" + pcre + ")" : pcre;
    }

    std::string quantifier() {
        std::string out;
        if (sees_one_of("?*+")) {
            out = text_[position_++];
        } else if (take("{")) {
            const std::string_view quantity = take_until('}', "a { is not closed");
            const std::size_t comma = quantity.find(',');
            const std::string_view most = comma == std::string_view::npos ? "" : quantity.substr(comma + 1);
            if (!is_number(quantity.substr(0, comma)) || (!most.empty() && !is_number(most))) {
                throw Error{fmt::format("{{{}}} is not a number of repeats", excerpt(quantity))};
            }
            out = fmt::format("{{{}}}", quantity);
        }
        if (!out.empty() && take("?")) out += '?';
        return out;
    }

    static bool is_number(std::string_view text) { return !text.empty() && is_digits(text); }

    std::string group() {
        const bool captures = !take("?:");
        if (captures && sees("?")) {
            throw Error{"XPath has no look-around, named groups or inline flags; (?: is its only use of (?"};
        }
        const std::size_t number = is_closed_.size();
        if (captures) is_closed_.push_back(false);
        descend();
        const std::string inside = reg_exp();
        --depth_;
        if (!take(")")) throw Error{"a ( is not closed"};
        if (captures) is_closed_[number] = true;
        return (captures ? "(" : "(?:") + inside + ")";
    }

    std::optional<std::string> back_reference() {
        const auto digit_at = [&](std::size_t at) { return at < text_.size() && is_digit(text_[at]); };
        const auto digit = [&] { return static_cast<std::size_t>(text_[position_] - '0'); };
        if (!sees("\\") || !digit_at(position_ + 1)) return std::nullopt;
        ++position_;
        std::size_t number = digit();
        ++position_;
        // Further digits belong to it only while there are that many groups.
        for (; digit_at(position_) && (number * 10) + digit() <= is_closed_.size(); ++position_) {
            number = (number * 10) + digit();
        }
        if (number == 0 || number > is_closed_.size() || !is_closed_[number - 1]) {
            throw Error{fmt::format("\\{} refers to no group before it", number)};
        }
        return fmt::format("\\g{{{}}}", number);
    }

    std::string char_class_expr() {
        std::string out = take("^") ? "[^" : "[";
        if (sees("]") || sees("-[")) throw Error{"a character class is empty"};
        while (!at_end() && !sees("]") && !sees("-[")) out += char_group_part();
        out += ']';
        if (take("-[")) {
            descend();
            out = "(?:(?!" + char_class_expr() + ")" + out + ")";
            --depth_;
        }
        if (!take("]")) throw Error{"a [ is not closed"};
        return out;
    }

    std::string char_group_part() {
        if (sees("[")) throw Error{"within a character class, [ must be written \\["};
        if (const auto members = class_escape()) return *members;
        const char32_t first = single_char();
        if (sees("-]") || sees("-[") || sees("--[") || !take("-") || at_end()) return pcre_character(first);
        const char32_t last = single_char();
        if (last < first) throw Error{"a range of characters runs backwards"};
        return pcre_character(first) + "-" + pcre_character(last);
    }

    /// An escape that stands for many characters, as the members of a class.
    std::optional<std::string> class_escape() {
        const bool is_complement = sees("\\P{");
        if (take("\\p{") || take("\\P{")) {
            return property_members(take_until('}', "a \\p{ is not closed"), is_complement);
        }
        if (!sees("\\") || position_ + 1 == text_.size()) return std::nullopt;
        auto members = escape_members(text_[position_ + 1]);
        if (members) position_ += 2;
        return members;
    }

    char32_t single_char() {
        if (!take("\\")) return next_code_point(text_, position_);
        if (at_end()) throw Error{"it ends in a backslash"};
        if (take("n")) return '\n';
        if (take("r")) return '\r';
        if (take("t")) return '\t';
        const bool is_needed = sees_one_of("\\|.?*+(){}-[]^$");
        const bool is_unambiguous = sees_one_of(" !\"#%&',/:;=@_~");
        const std::size_t start = position_ - 1;
        const char32_t character = next_code_point(text_, position_);
        const std::string_view escape = text_.substr(start, position_ - start);
        if (!is_needed && !is_unambiguous) throw Error{fmt::format("XPath has no escape {} here", escape)};
        if (!is_needed && needless_escape_.empty()) needless_escape_ = escape;
        return character;
    }

    std::string_view text_;
    bool dot_matches_all_;
    bool is_multiline_;
    std::size_t position_ = 0;
    int depth_ = 0;
    std::vector<bool> is_closed_;  // for each capturing group
    std::string needless_escape_;
};

Translation quote(std::string_view text) {
    Translation translation;
    for (std::size_t position = 0; position < text.size();) {
        translation.pcre += pcre_character(next_code_point(text, position));
    }
    return translation;
}

}  // namespace

Translation translate_xpath(std::string_view pattern, std::string_view flags) {
    if (flags.find_first_not_of("smixq") != std::string_view::npos) {
        throw Error{fmt::format("its flags \"{}\" are not among s, m, i, x and q", excerpt(flags))};
    }
    const std::string compact = contains(flags, "x") ? without_white_space(pattern) : std::string{pattern};
    Translation translation = contains(flags, "q") ? quote(pattern) : Translator{compact, flags}.translate();
    if (contains(flags, "i")) translation.pcre.insert(0, "(?i)");
    return translation;
}

}  // namespace lodpress::shapes
