#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lodpress::mapping {

/// Each kind's value is the letter that stands for it in a pattern.
enum class TokenKind : char {
    year = 'Y',
    number = 'n',  ///< of one or two digits
    month = 'M',   ///< by name; a season is a month from 21, as in EDTF
    separator = '-',
    until = '>',  ///< a word that joins the ends of a range
    from = 'f',
    before = 'b',
    after = 'a',
    open_end = 'o',
    uncertain = '?',
    approximate = '~',
};

struct DateToken {
    TokenKind kind;
    int value = 0;
    /// A year as EDTF has it; a number's digits; a separator's `-`, `/` or `.`, or `_` for a long dash.
    std::string text;
};

/// Splits a date in lower case. Nothing, if it has a word or sign that dates do not.
std::optional<std::vector<DateToken>> tokenize_date(std::string_view text);

}  // namespace lodpress::mapping
