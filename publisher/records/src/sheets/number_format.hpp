#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lodpress::records {

/// The day from which a workbook counts its dates.
enum class Epoch : std::uint8_t { from_1900, from_1904 };

/// An XLSX number format, such as `00000` or `mmm-yy`.
class NumberFormat {
public:
    /// One character of a format: a symbol such as `0` or `y`, or text to be shown as it is.
    struct Token {
        char character;
        bool is_literal;
    };

    /// "General".
    NumberFormat() = default;
    explicit NumberFormat(std::string_view code);
    /// A format that workbooks give only by its number.
    static NumberFormat built_in(unsigned id);

    /// The number as a spreadsheet shows it, except that a date is in ISO 8601, as precise as it is
    /// shown, and that nothing is shortened to a power of ten.
    [[nodiscard]] std::string show(double number, Epoch epoch) const;

private:
    enum class Kind : std::uint8_t { general, digits, year, month, day, day_and_time, time };

    void read_digit_pattern(std::span<const Token> tokens);
    [[nodiscard]] std::string show_digits(double number) const;
    [[nodiscard]] std::string show_date(double serial, Epoch epoch) const;

    Kind kind_ = Kind::general;
    /// The text before the first digit of the whole part, and after each of them.
    std::vector<std::string> literals_{""};
    std::string suffix_;
    std::size_t least_digits_ = 0;
    std::size_t least_decimals_ = 0;
    std::size_t most_decimals_ = 0;
    bool has_thousands_ = false;
    bool is_percentage_ = false;
};

/// A number in full, to the fifteen digits that spreadsheets keep.
std::string show_general(double number);
/// `2004-06-15T00:00:00` without its time, which spreadsheets add to every date.
std::string_view without_midnight(std::string_view timestamp);

}  // namespace lodpress::records
