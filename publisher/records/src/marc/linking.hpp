#pragma once

#include "marc/field_values.hpp"

// The fields that name another work.
namespace lodpress::records::marc {

/// 4XX, 760, 773, 800-830: the series or host, then the whole statement if that says more.
void read_series(FieldValues& field);
/// 700-711 with a title, 730, 740, 762-788.
void read_related(FieldValues& field);

}  // namespace lodpress::records::marc
