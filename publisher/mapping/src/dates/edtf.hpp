#pragma once

#include <string_view>

#include "lodpress/mapping/internal/dates.hpp"

namespace lodpress::mapping {

/// Reads text that is already ISO 8601 or EDTF, and checks it against the calendar.
Date read_edtf(std::string_view text);

}  // namespace lodpress::mapping
