#include "sheets/number_format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::records {
namespace {

constexpr std::int64_t seconds_a_day = 86'400;

using Token = NumberFormat::Token;

void add_literal(std::vector<Token>& tokens, std::string_view text) {
    for (const char c : text) tokens.push_back({c, true});
}

/// Takes the text up to `end`, and `end` with it.
std::string_view take_until(std::string_view& code, char end) {
    const std::string_view taken = code.substr(0, code.find(end));
    code.remove_prefix(std::min(taken.size() + 1, code.size()));
    return taken;
}

/// A currency `[$€-407]` or elapsed time `[h]`; colours and conditions change no text.
void add_bracketed(std::vector<Token>& tokens, std::string_view text) {
    if (text.starts_with('$')) {
        add_literal(tokens, text.substr(1, text.find('-') - 1));
    } else if (!text.empty() && text.find_first_not_of("hHmMsS") == std::string_view::npos) {
        tokens.push_back({'h', false});
    }
}

/// The first section, which is for positive numbers.
std::vector<Token> tokenize(std::string_view code) {
    std::vector<Token> tokens;
    while (!code.empty() && code.front() != ';') {
        const char c = code.front();
        if (equal_ignoring_case(code.substr(0, 7), "general")) return {};
        code.remove_prefix(1);
        if (c == '"') {
            add_literal(tokens, take_until(code, '"'));
        } else if (c == '[') {
            add_bracketed(tokens, take_until(code, ']'));
        } else if (contains("\\_*", {&c, 1}) && !code.empty()) {
            // The first escapes the next character, and the others pad with it.
            std::size_t size = 0;
            next_code_point(code, size);
            if (c == '\\') add_literal(tokens, code.substr(0, size));
            code.remove_prefix(size);
        } else {
            const char symbol = to_lower(c);
            tokens.push_back(contains("0#?.,%ymdhse/@", {&symbol, 1}) ? Token{symbol, false}
                                                                      : Token{c, true});
        }
    }
    return tokens;
}

std::string clock_time(std::int64_t seconds) {
    return fmt::format("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

std::string with_thousands(std::string digits) {
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
    return digits;
}

}  // namespace

NumberFormat::NumberFormat(std::string_view code) {
    constexpr std::size_t longest_code = 255;
    if (code.size() > longest_code) return;
    const std::vector<Token> tokens = tokenize(code);
    std::string symbols;
    for (const Token& token : tokens) {
        if (!token.is_literal) symbols += token.character;
    }
    const auto has = [&](std::string_view any) { return symbols.find_first_of(any) != std::string::npos; };
    const bool has_conditions = contains(code, "[<") || contains(code, "[>") || contains(code, "[=");
    if (has("hs")) {
        kind_ = has("yd") ? Kind::day_and_time : Kind::time;
    } else if (has("y") && !has("d")) {
        kind_ = has("m") ? Kind::month : Kind::year;
    } else if (has("md")) {
        kind_ = Kind::day;
    } else if (has("0#") && !has("e/@") && !has_conditions && !symbols.ends_with(',')) {
        kind_ = Kind::digits;
        read_digit_pattern(tokens);
    }
}

NumberFormat NumberFormat::built_in(unsigned id) {
    constexpr std::array<std::string_view, 11> numbers{
        "", "0", "0.00", "#,##0", "#,##0.00", "#,##0", "#,##0", "#,##0.00", "#,##0.00", "0%", "0.00%"};
    const auto is_within = [id](unsigned first, unsigned last) { return id >= first && id <= last; };
    if (id < numbers.size()) return NumberFormat{numbers.at(id)};
    if (id == 17) return NumberFormat{"mmm-yy"};
    if (id == 22) return NumberFormat{"m/d/yy h:mm"};
    if (is_within(18, 21) || is_within(32, 33) || is_within(45, 47)) return NumberFormat{"h:mm:ss"};
    // The higher ones are the dates of Chinese, Japanese and Korean.
    if (is_within(14, 16) || is_within(27, 36) || is_within(50, 58)) return NumberFormat{"m/d/yy"};
    return {};
}

void NumberFormat::read_digit_pattern(std::span<const Token> tokens) {
    bool is_past_point = false;
    for (const auto [character, is_literal] : tokens) {
        const std::size_t needed = character == '0' ? 1 : 0;
        if (is_literal || character == '%') {
            is_percentage_ = is_percentage_ || !is_literal;
            (is_past_point ? suffix_ : literals_.back()) += character;
        } else if (character == ',') {
            has_thousands_ = true;
        } else if (character == '.') {
            is_past_point = true;
        } else if (is_past_point) {
            ++most_decimals_;
            least_decimals_ += needed;
        } else {
            literals_.emplace_back();
            least_digits_ += needed;
        }
    }
}

std::string NumberFormat::show(double number, Epoch epoch) const {
    constexpr double largest_exact = 1e15;
    constexpr double largest_serial = 2'958'466;  // the year 10000
    constexpr double least_serial = -693'593;     // the year 1
    if (kind_ == Kind::digits && std::abs(number) < largest_exact) return show_digits(number);
    if (kind_ > Kind::digits && number >= least_serial && number < largest_serial)
        return show_date(number, epoch);
    return show_general(number);
}

std::string NumberFormat::show_digits(double number) const {
    // Spreadsheets round a half away from zero, and fmt to even.
    const double size = std::abs(number) * (is_percentage_ ? 100 : 1);
    const double scale = std::pow(10.0, static_cast<double>(most_decimals_));
    const std::string fixed = fmt::format("{:.{}f}", std::round(size * scale) / scale, most_decimals_);
    std::string whole = fixed.substr(0, fixed.find('.'));
    std::string decimals = fixed.substr(std::min(whole.size() + 1, fixed.size()));
    while (decimals.size() > least_decimals_ && decimals.ends_with('0')) decimals.pop_back();
    if (whole.size() < least_digits_) whole.insert(0, least_digits_ - whole.size(), '0');
    if (has_thousands_) whole = with_thousands(std::move(whole));

    // Digits fill the places from the right, and the first place takes all that are over.
    std::string text = decimals.empty() ? suffix_ : "." + decimals + suffix_;
    for (std::size_t place = literals_.size() - 1; place > 0; --place) {
        text.insert(0, literals_[place]);
        if (place == 1 || whole.empty()) continue;
        text.insert(text.begin(), whole.back());
        whole.pop_back();
    }
    return (number < 0 ? "-" : "") + literals_.front() + whole + text;
}

std::string NumberFormat::show_date(double serial, Epoch epoch) const {
    using namespace std::chrono;
    const std::int64_t all_seconds = std::llround(serial * seconds_a_day);
    if (kind_ == Kind::time) return all_seconds < 0 ? show_general(serial) : clock_time(all_seconds);

    days count = floor<days>(seconds{all_seconds});
    const std::int64_t time = all_seconds - count.count() * seconds_a_day;
    // Excel takes 1900 for a leap year.
    constexpr days false_leap_day{60};
    if (epoch == Epoch::from_1900 && count == false_leap_day) return "1900-02-29";
    if (epoch == Epoch::from_1900 && count > days{0} && count < false_leap_day) ++count;
    const year_month_day date{sys_days{epoch == Epoch::from_1900 ? 1899y / 12 / 30 : 1904y / 1 / 1} + count};

    std::string text = fmt::format("{:04}", static_cast<int>(date.year()));
    if (kind_ >= Kind::month) text += fmt::format("-{:02}", static_cast<unsigned>(date.month()));
    if (kind_ >= Kind::day) text += fmt::format("-{:02}", static_cast<unsigned>(date.day()));
    if (kind_ == Kind::day_and_time && time != 0) text += "T" + clock_time(time);
    return text;
}

std::string show_general(double number) {
    constexpr double largest_exact = 9'007'199'254'740'992.0;
    const bool is_whole = number == std::trunc(number) && std::abs(number) <= largest_exact;
    if (is_whole) return fmt::format("{}", static_cast<std::int64_t>(number));
    // Beyond that, digits are lost: the power of ten is what the user sees, and is warned of.
    if (std::abs(number) > largest_exact) return fmt::format("{:.15G}", number);
    const double rounded = parse_number<double>(fmt::format("{:.15g}", number)).value_or(number);
    std::array<char, 64> digits{};
    const auto [end, error] = std::to_chars(digits.begin(), digits.end(), rounded, std::chars_format::fixed);
    return error == std::errc{} ? std::string{digits.begin(), end} : fmt::format("{}", rounded);
}

std::string_view without_midnight(std::string_view timestamp) {
    const std::size_t time = timestamp.find('T');
    const bool is_midnight = time != std::string_view::npos &&
                             timestamp.find_first_not_of("0:.Z", time + 1) == std::string_view::npos;
    return is_midnight ? timestamp.substr(0, time) : timestamp;
}

}  // namespace lodpress::records
