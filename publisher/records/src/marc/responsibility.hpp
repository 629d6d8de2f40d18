#pragma once

#include <string_view>

#include "marc/entry.hpp"

namespace lodpress::records::marc {

/// Whether the statement of responsibility has this person, given as "Family, Given", in one plain list of
/// names with the author. That is how a record without relators tells a co-author from an editor.
bool is_named_as_coauthor(const Entry& entry, std::string_view name);

}  // namespace lodpress::records::marc
