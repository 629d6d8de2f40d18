#pragma once

#include "lodpress/records/record.hpp"
#include "node.hpp"

namespace lodpress::records::json {

/// Gives `record` the id and the values of a DPLA item, in which each array is a repeated node.
void describe_dpla_item(Node& item, Record& record);

}  // namespace lodpress::records::json
