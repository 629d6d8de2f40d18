#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "lodpress/mapping/internal/value_forms.hpp"

namespace lodpress::mapping {

/// An ISBN or ISSN as it is published: without hyphens or spaces, and with any qualifier that followed it.
struct StandardNumber {
    std::string text;
    bool has_right_check_digit = false;
};

std::optional<StandardNumber> read_isbn(std::string_view text);
std::optional<StandardNumber> read_issn(std::string_view text);

bool is_handle(std::string_view text);
}  // namespace lodpress::mapping
