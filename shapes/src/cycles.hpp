#pragma once

#include "compiled.hpp"

namespace lodpress::shapes {

/// Sets Shape::cycle, warns of recursion through negation, and refuses shapes that nest so deep that
/// checking them could exhaust the stack.
void mark_cycles(Compiled& compiled);

}  // namespace lodpress::shapes
