#pragma once

#include <optional>
#include <string>
#include <string_view>

// XPath's classes of characters, as what goes between the brackets of a PCRE2 class.
namespace lodpress::shapes {

/// One character, in a form that is never an operator.
std::string pcre_character(char32_t code);
/// For the letter of `\s`, `\i`, `\c`, `\d`, `\w` or one of their capitals.
std::optional<std::string> escape_members(char letter);
/// For a category such as `Lu` or a block such as `IsGreek`. Throws an Error for any other name.
std::string property_members(std::string_view name, bool is_complement);

}  // namespace lodpress::shapes
