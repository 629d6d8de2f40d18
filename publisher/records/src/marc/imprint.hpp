#pragma once

#include <string>

#include "marc/field_values.hpp"

// Who issued a resource, where and when: 260, 264 and the dates of the 008.
namespace lodpress::records::marc {

void read_imprint(FieldValues& field);

/// Each in EDTF, or empty.
struct CodedDates {
    std::string main;
    std::string copyright;
    std::string original;
    std::string production;
    std::string overruled;  ///< what the 008 has, where the imprint contradicts it and gives `main`
};
CodedDates coded_dates(const Entry& entry);

/// Whether the resource was made and never issued, as a manuscript or an archive is.
bool is_unpublished(const Entry& entry);

}  // namespace lodpress::records::marc
