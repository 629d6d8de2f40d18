#pragma once

#include "marc/field_values.hpp"

// The fields that name an agent, a subject or a place.
namespace lodpress::records::marc {

/// 1XX, 700-720: a name with its roles and authority, or a related work if it has a title.
void read_name(FieldValues& field);
/// 6XX: a heading with its subdivisions.
void read_subject(FieldValues& field);
/// 689: a link in a subject chain, where it has the form that German-speaking libraries give it.
void read_subject_chain(FieldValues& field);
/// 662, 751, 752: a place under the places that contain it.
void read_place(FieldValues& field);

/// Takes the name in an X00, X10 or X11, which ends where a title begins.
std::string_view take_name(FieldValues& field);
/// Takes each subfield with this code that is a URI or stands for one, and gives the URIs one to a line.
std::string_view take_uris(FieldValues& field, std::string_view code,
                           std::size_t end = std::string_view::npos);

}  // namespace lodpress::records::marc
