#pragma once

#include <string_view>
#include <vector>

#include "marc/entry.hpp"

namespace lodpress::records::marc {

/// Whether the statement of responsibility has this person, given as "Family, Given", in one plain list of
/// names with any author. That is how a record without relators tells a co-author from an editor.
bool is_named_as_coauthor(const Entry& entry, std::string_view name);

/// The fields, with the 700s of those whom that statement names in its order, since many records sort them.
std::vector<const Field*> in_order_of_responsibility(const Entry& entry);

}  // namespace lodpress::records::marc
