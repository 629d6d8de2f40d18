#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace lodpress::mapping {

/// Between the values of a cell, in some repositories' sheets. A cell that has it splits nowhere else.
inline constexpr std::string_view tilde_separator = "|~|";

/// Where a text splits into several values.
enum class Splitting : std::uint8_t {
    never,
    prose,    ///< at `||`
    cell,     ///< at line breaks, `||`, `|` and `;`
    element,  ///< at `;`
    commas,
};

/// Appends the trimmed pieces, empty ones too, since sub-elements pair by position. A URL, a
/// character reference such as `&amp;`, and a phrase in round brackets are never cut.
void split_value(std::string_view text, Splitting splitting, std::vector<std::string_view>& pieces);

/// The same, at each occurrence of a separator that the user gave.
void split_at(std::string_view text, std::string_view separator, std::vector<std::string_view>& pieces);

}  // namespace lodpress::mapping
