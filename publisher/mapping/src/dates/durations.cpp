#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/mapping/internal/dates.hpp"

namespace lodpress::mapping {
namespace {

struct Unit {
    std::string_view names;
    char designator;
    int in_next_unit;  ///< 0 where a fraction of it has no exact length
};

constexpr std::array<Unit, 7> units{{
    {" year years yr yrs ", 'Y', 12},
    {" month months ", 'M', 0},
    {" week weeks wk wks ", 'W', 7},
    {" day days d ", 'D', 24},
    {" hour hours hr hrs h ", 'H', 60},
    {" minute minutes min mins m ", 'M', 60},
    {" second seconds sec secs s ", 'S', 0},
}};
constexpr std::size_t weeks = 2;
constexpr std::size_t hours = 4;
constexpr std::size_t seconds = 6;

using Amounts = std::array<std::optional<double>, units.size()>;

std::optional<double> take_amount(std::string_view& text) {
    constexpr std::size_t longest = 12;
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789."));
    text.remove_prefix(digits.size());
    return digits.size() > longest ? std::nullopt : parse_number<double>(digits);
}

/// What follows the `P`.
std::optional<Amounts> read_iso(std::string_view text) {
    Amounts amounts;
    bool is_time = false;
    for (std::size_t unit = 0; !text.empty(); ++unit) {
        if (!is_time && text.starts_with('T')) {
            text.remove_prefix(1);
            is_time = true;
            unit = hours;
        }
        const auto amount = take_amount(text);
        const std::size_t end = is_time ? units.size() : hours;
        while (unit < end && !text.starts_with(units.at(unit).designator)) ++unit;
        if (!amount || unit >= end) return std::nullopt;
        amounts.at(unit) = amount;
        text.remove_prefix(1);
    }
    return amounts;
}

std::optional<Amounts> read_clock(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, ':');
    if (parts.size() < 2 || parts.size() > 3) return std::nullopt;
    Amounts amounts;
    for (std::size_t unit = units.size() - parts.size(); std::string_view part : parts) {
        const bool is_first = unit + parts.size() == units.size();
        const auto amount = take_amount(part);
        if (!amount || !part.empty() || (!is_first && *amount >= 60)) return std::nullopt;
        // `1:30` may be hours and minutes, or minutes and seconds.
        if (is_first && parts.size() == 2 && *amount > 0 && *amount < 24) return std::nullopt;
        if (*amount > 0 || unit == seconds) amounts.at(unit) = amount;
        ++unit;
    }
    if (amounts[seconds] == 0 && (amounts[hours] || amounts[hours + 1])) amounts[seconds].reset();
    return amounts;
}

std::optional<Amounts> read_words(std::string_view text) {
    const auto skip = [&](std::string_view any) {
        text.remove_prefix(std::min(text.find_first_not_of(any), text.size()));
    };
    Amounts amounts;
    while (!text.empty()) {
        const auto amount = take_amount(text);
        skip(" ");
        const std::string_view word{text.begin(), std::ranges::find_if_not(text, is_lower)};
        const auto* unit = std::ranges::find_if(
            units, [&](const Unit& each) { return contains(each.names, fmt::format(" {} ", word)); });
        if (!amount || unit == units.end()) return std::nullopt;
        auto& slot = amounts.at(static_cast<std::size_t>(unit - units.begin()));
        if (slot) return std::nullopt;
        slot = amount;
        text.remove_prefix(word.size());
        skip("., ");
        if (text.starts_with("and ")) text.remove_prefix(4);
    }
    return amounts;
}

std::optional<Amounts> read_amounts(std::string_view text) {
    if (text.starts_with('P')) return read_iso(text.substr(1));
    return contains(text, ":") ? read_clock(text) : read_words(to_lower(text));
}

/// xsd:duration has no weeks, and fractions only of seconds.
std::optional<std::string> xsd_duration(Amounts amounts) {
    std::string date;
    std::string time;
    for (std::size_t index = 0; index < units.size(); ++index) {
        if (!amounts.at(index)) continue;
        const Unit& unit = units.at(index);
        const double amount = std::round(amounts.at(index).value_or(0) * 1000) / 1000;
        double kept = index == seconds ? amount : std::floor(amount);
        if (index == weeks) kept = 0;
        if (kept != amount) {
            if (unit.in_next_unit == 0) return std::nullopt;
            amounts.at(index + 1) = amounts.at(index + 1).value_or(0) + (amount - kept) * unit.in_next_unit;
        }
        if (index == weeks || (kept == 0 && amount > 0)) continue;
        (index < hours ? date : time) += fmt::format("{}{}", kept, unit.designator);
    }
    if (date.empty() && time.empty()) return std::nullopt;
    return "P" + date + (time.empty() ? "" : "T") + time;
}

}  // namespace

std::optional<std::string> read_duration(std::string_view text) {
    const auto amounts = read_amounts(text);
    return amounts ? xsd_duration(*amounts) : std::nullopt;
}

}  // namespace lodpress::mapping
