#include "lodpress/base/internal/clock.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <ctime>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress {

std::int64_t now() {
    const char* fixed = std::getenv("SOURCE_DATE_EPOCH");
    if (fixed == nullptr || *fixed == '\0') return std::time(nullptr);
    constexpr std::int64_t end_of_year_9999 = 253402300799;
    const auto seconds = parse_number<std::int64_t>(fixed);
    if (!seconds || *seconds < 0 || *seconds > end_of_year_9999) {
        throw Error{fmt::format("SOURCE_DATE_EPOCH is \"{}\", which is no count of seconds", excerpt(fixed))};
    }
    return *seconds;
}

std::string utc_timestamp(std::int64_t seconds) {
    const std::time_t time = seconds;
    std::tm parts{};
    gmtime_r(&time, &parts);
    return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z", parts.tm_year + 1900, parts.tm_mon + 1,
                       parts.tm_mday, parts.tm_hour, parts.tm_min, parts.tm_sec);
}

}  // namespace lodpress
