#pragma once

#include <string>
#include <string_view>

#include "lodpress/records/record.hpp"

namespace lodpress::dataset {

/// A further sentence for a record whose id, taken from a URL, is another's too. Empty if there is no advice.
std::string id_advice(const records::Record& record, std::string_view id_source);

}  // namespace lodpress::dataset
