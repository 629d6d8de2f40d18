#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lodpress::records {

/// What a single letter before a final full stop is: an initial, or a word, as in "Vitamin A."
enum class LastLetter : std::uint8_t { initial, word };

/// Without the ISBD punctuation that only leads on to the next element, a bracket whose partner is
/// in another element, and a final full stop that belongs to no initial or abbreviation.
std::string_view without_isbd(std::string_view text, LastLetter last_letter = LastLetter::initial);

/// Without the square brackets that mark the whole text as supplied by the cataloger.
std::string_view without_brackets(std::string_view text);

/// A text without the marks around words that do not count in sorting.
struct Filed {
    std::string text;
    std::size_t nonfiling = 0;  ///< the bytes at its start that were so marked
};
/// Whether without_nonsort_marks() may change the text. It is quick.
bool may_have_nonsort_marks(std::string_view text);
/// `<< >>` and `¬ ¬` are such marks only in a title or heading; in a note they are quotation marks.
Filed without_nonsort_marks(std::string_view text, bool is_heading = true);

/// Takes `no. 4` off the end of `Papers ; no. 4`. Empty if the title has no such end.
std::string_view take_numbering(std::string_view& series);

}  // namespace lodpress::records
