#pragma once

#include "marc/field_values.hpp"

// The fields that name something: agents, subjects, series and related works.
namespace lodpress::records::marc {

/// 1XX, 700-720: a name with its roles and authority, or a related work if it has a title.
void read_name(FieldValues& field);
/// 6XX: a heading with its subdivisions.
void read_subject(FieldValues& field);
/// 662, 751, 752: a place under the places that contain it.
void read_place(FieldValues& field);
/// 4XX, 760, 773, 800-830: the series or host, then the whole statement if that says more.
void read_series(FieldValues& field);
/// 730, 740, 762-787: a related work.
void read_related(FieldValues& field);

/// Takes the first `$0` that is a URI or stands for one.
std::string_view take_authority(FieldValues& field);

}  // namespace lodpress::records::marc
