#pragma once

#include "lodpress/records/record.hpp"
#include "marc/entry.hpp"

// The leader and the control fields, whose positions hold codes.
namespace lodpress::records::marc {

/// YYYY-MM-DD, from the six or eight digits in which a record dates itself.
std::string iso_date(std::string_view digits);

void read_leader(const Entry& entry, Record& record);
void read_control_field(const Field& field, Record& record);
/// Whether an 008 gives a date of publication.
bool has_coded_date(std::string_view field_008);

}  // namespace lodpress::records::marc
