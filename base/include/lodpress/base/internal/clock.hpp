#pragma once

#include <cstdint>
#include <string>

namespace lodpress {

/// Seconds since 1970: SOURCE_DATE_EPOCH where that is set.
std::int64_t now();
/// `2004-06-15T09:30:00Z`
std::string utc_timestamp(std::int64_t seconds);

}  // namespace lodpress
