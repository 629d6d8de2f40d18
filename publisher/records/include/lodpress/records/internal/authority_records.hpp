#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "lodpress/records/record.hpp"

namespace lodpress::records {

/// A MARC 21 authority record. The views live as long as the Record.
struct AuthorityRecord {
    std::string_view uri;
    std::string_view kind;  ///< its heading's tag, with X for the first digit
    std::string_view heading;
    std::vector<std::string_view> variants;
};

/// Nothing unless the decoded record establishes a heading, and has a URI or a number that stands for one.
std::optional<AuthorityRecord> authority_in(const Record& record);

}  // namespace lodpress::records
