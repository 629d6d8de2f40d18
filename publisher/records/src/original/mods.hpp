#pragma once

#include <memory>

#include "node_values.hpp"
#include "original/original.hpp"

namespace lodpress::records::xml {

/// Takes away the children of a `mods` element that has been read into values.
std::shared_ptr<const Original> keep_mods(Node& mods, Origins origins);

}  // namespace lodpress::records::xml
