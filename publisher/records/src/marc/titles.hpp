#pragma once

#include <array>

#include "marc/field_values.hpp"

namespace lodpress::records::marc {

/// Between the parts of a uniform title.
inline constexpr auto title_marks = std::to_array<Mark>({{"mr", ", "}, {"o", "; "}, {"fklnpst", ". "}});

/// 245.
void read_title_statement(FieldValues& field);
/// 130 and the other titles from 210 to 249.
void read_other_title(FieldValues& field);

/// From an indicator that counts the characters of an article. It does nothing where the count is absurd.
void set_nonfiling(Value& title, char indicator);

}  // namespace lodpress::records::marc
