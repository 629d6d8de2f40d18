#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "terms.hpp"

// A table of terms, each with its records. The terms are in the order of their bytes, and each is packed as
// its text, its forms (see PluralJudge), the number of its records, and a text of their postings. A posting
// is how far a record's number is from the one before; in a table of words, times 8 and plus the Weight.
namespace lodpress::search {

/// Stands for the new number of a record that has changed or gone.
inline constexpr std::uint32_t dropped = 0xFFFFFFFF;

/// Appends to a list of additions, in which records must come in the order of their numbers.
void append_addition(std::string& list, std::string_view term, std::uint32_t record, Weight weight);

struct Patch {
    std::span<const std::uint32_t> new_numbers;  ///< by old number; the others keep their order
    std::span<const std::string> additions;
    /// Asked of each new word. A table of facets has none, and no weights.
    std::function<std::uint32_t(std::string_view)> forms_of;
    /// Told each term of the result, with the number of its records.
    std::function<void(std::string_view, std::size_t)> on_term;
};

std::string patched(std::string_view table, const Patch& patch);

}  // namespace lodpress::search
