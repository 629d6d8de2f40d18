#pragma once

#include "marc/field_values.hpp"

namespace lodpress::records::marc {

/// Reads the field that `field` has started, in the way that its tag calls for. `is_date_coded` says that
/// the record's 008 has its date.
void read_data_field(FieldValues& field, bool is_date_coded);

}  // namespace lodpress::records::marc
