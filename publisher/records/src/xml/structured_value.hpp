#pragma once

#include "lodpress/records/record.hpp"

namespace lodpress::records::xml {

/// Rewrites a DCMI Period, Point or Box, such as `name=Spring; start=2001-03; end=2001-05`, as one value.
/// A period becomes `Spring (2001-03/2001-05)` of the scheme `Period`. Any other text stays as it is.
void read_structured_value(Value& value, Record& record);

}  // namespace lodpress::records::xml
