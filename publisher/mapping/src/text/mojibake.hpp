#pragma once

#include <string>
#include <string_view>

// Text in UTF-8 that was read as Windows-1252 and encoded again, so that `é` became `Ã©`.
namespace lodpress::mapping {

char32_t from_windows_1252(unsigned char byte);

bool is_encoded_twice(std::string_view text);
/// What such a text was meant to be, as far as that can be told.
std::string decoded_once_more(std::string_view text);

}  // namespace lodpress::mapping
