#pragma once

#include "facts.hpp"

namespace lodpress::exports {

/// Makes a record valid MODS 3.8, and leaves one that is as it stands. An element that may not be where it is
/// becomes a note; an attribute that may not is left out. `key` keeps its IDs apart from other records'.
void make_valid(records::ModsElement& mods, std::string_view key, Remarks& remarks);

}  // namespace lodpress::exports
