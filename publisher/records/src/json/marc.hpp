#pragma once

#include <boost/json/value.hpp>

#include "lodpress/records/record.hpp"

namespace lodpress::records::json {

/// Reads an object of MARC-in-JSON, which has `leader` and `fields`.
void describe_marc(const boost::json::value& item, Record& record, bool keeps_original);

}  // namespace lodpress::records::json
