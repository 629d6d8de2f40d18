#pragma once

#include <string>
#include <string_view>

#include "marc/field_values.hpp"

// Identifiers and class numbers.
namespace lodpress::records::marc {

/// The ISBN or ISSN with which a text begins.
std::string_view leading_number(std::string_view text);
/// Without blanks, and with six digits after its year.
std::string normal_lccn(std::string_view text);
/// The digits of an OCLC number, after any `(OCoLC)` and `ocm`; empty if it is some other code.
std::string_view oclc_number(std::string_view text);
/// `(agency)number`, with the numbers of OCLC and LC in their normal forms.
std::string control_number(std::string_view text);
/// The class in a number of this scheme; empty for a shelf mark such as `MLCS 2001/01234` or `[Fic]`, and
/// where the scheme is not known.
std::string class_in(std::string_view scheme, std::string_view text);

void read_lccn(FieldValues& field);
/// 020 and 022.
void read_standard_number(FieldValues& field);
/// 024.
void read_other_standard_number(FieldValues& field);
/// 035.
void read_system_number(FieldValues& field);
/// A number, followed by the agency that gave it.
void read_number(FieldValues& field);
/// 050-086.
void read_class_number(FieldValues& field);

}  // namespace lodpress::records::marc
