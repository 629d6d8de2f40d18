#pragma once

#include "lodpress/records/record.hpp"

namespace lodpress::records {

/// Takes into a heading the same one in another script or language, with its links and its weight.
void add_variant(Value& heading, const Value& other, Record& record);

}  // namespace lodpress::records
