#pragma once

#include "marc/field_values.hpp"

// The coded fields of music. A code from another list than MARC's is left out.
namespace lodpress::records::marc {

/// 047.
void read_musical_forms(FieldValues& field);
/// 048.
void read_performers(FieldValues& field);

}  // namespace lodpress::records::marc
