#pragma once

#include "lodpress/records/record.hpp"
#include "marc/entry.hpp"

namespace lodpress::records::marc {

/// Gives `record` the id and the values of a MARC 21 bibliographic record.
void describe(const Entry& entry, Record& record, bool keeps_original);

}  // namespace lodpress::records::marc
