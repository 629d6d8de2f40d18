#pragma once

#include <string_view>

namespace lodpress::records {

/// Whether a note's type or label says, in whole words, that the note is not for the public.
bool says_private(std::string_view label);

}  // namespace lodpress::records
