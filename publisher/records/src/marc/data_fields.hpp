#pragma once

#include "marc/field_values.hpp"

namespace lodpress::records::marc {

/// Reads the field that `field` has started, in the way that its tag calls for.
void read_data_field(FieldValues& field);

}  // namespace lodpress::records::marc
