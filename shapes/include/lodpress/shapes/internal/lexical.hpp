#pragma once

#include <string_view>

namespace lodpress::shapes {

/// True too for a datatype that is not XML Schema's, of which nothing is known.
bool is_valid_lexical_form(std::string_view text, std::string_view datatype);

}  // namespace lodpress::shapes
