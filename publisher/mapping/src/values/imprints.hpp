#pragma once

#include "values/description.hpp"

namespace lodpress::mapping {

/// Whether an item is a publisher's name as the resource gives it.
bool is_imprint(const Item& item);

/// The item in which the same record names the body that an imprint stands for: its heading equals the
/// imprint, or its last unit ends the imprint. Null if there is none, or several.
const Item* body_behind(const Description& d, std::string_view imprint);

}  // namespace lodpress::mapping
