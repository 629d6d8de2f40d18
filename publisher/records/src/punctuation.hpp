#pragma once

#include <cstdint>
#include <string_view>

namespace lodpress::records {

/// What a single letter before a final full stop is: an initial, or a word, as in "Vitamin A."
enum class LastLetter : std::uint8_t { initial, word };

/// Without the ISBD punctuation that only leads on to the next element, a bracket whose partner is
/// in another element, and a final full stop that belongs to no initial or abbreviation.
std::string_view without_isbd(std::string_view text, LastLetter last_letter = LastLetter::initial);

/// Without the square brackets that mark the whole text as supplied by the cataloger.
std::string_view without_brackets(std::string_view text);

}  // namespace lodpress::records
