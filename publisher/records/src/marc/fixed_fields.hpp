#pragma once

#include "lodpress/records/record.hpp"
#include "marc/entry.hpp"

// The leader and the control fields, whose positions hold codes.
namespace lodpress::records::marc {

/// YYYY-MM-DD, from the six or eight digits in which a record dates itself.
std::string iso_date(std::string_view digits);

void read_leader(const Entry& entry, Record& record);
void read_control_field(const Entry& entry, const Field& field, Record& record);

}  // namespace lodpress::records::marc
