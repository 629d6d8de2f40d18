#pragma once

#include <optional>
#include <string_view>

namespace lodpress::vocab {

struct Country {
    std::string_view alpha_3;
    std::string_view name;  ///< in English
};

/// From an ISO 3166-1 code of two letters, three letters or three digits, in any case.
std::optional<Country> country_coded(std::string_view code);
/// Whether ISO 3166-2 has the code, such as `US-IA`.
bool is_subdivision_code(std::string_view code);

}  // namespace lodpress::vocab
