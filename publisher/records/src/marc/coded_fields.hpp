#pragma once

#include "marc/field_values.hpp"

// Data fields that hold codes. What cannot be put into words is left to FieldValues::finish(), whose
// paths for these fields no built-in profile takes.
namespace lodpress::records::marc {

/// 033.
void read_event_dates(FieldValues& field);
/// 034.
void read_coded_map(FieldValues& field);
/// 255.
void read_map_statement(FieldValues& field);
/// 041 and 377.
void read_languages(FieldValues& field);
/// 042.
void read_authentication(FieldValues& field);
/// 043.
void read_geographic_areas(FieldValues& field);
/// 044.
void read_countries(FieldValues& field);
/// 045.
void read_coded_period(FieldValues& field);
/// 046.
void read_special_dates(FieldValues& field);
/// 263.
void read_projected_date(FieldValues& field);
/// 306.
void read_playing_time(FieldValues& field);
/// 052.
void read_geographic_class(FieldValues& field);
/// 363.
void read_designation(FieldValues& field);
/// 334-338, 353 and 380: terms, of which `$b` repeats each as a code and `$2` names the list.
void read_terms(FieldValues& field);

}  // namespace lodpress::records::marc
