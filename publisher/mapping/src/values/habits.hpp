#pragma once

#include "work.hpp"

namespace lodpress::mapping {

/// Takes apart what catalogers pack into one value where their format has no place for it, as in
/// `Boston : Example Press` or `Roe, Jo. Editor`, and puts together a paragraph that was cut at its
/// semicolons.
void read_habits(Draft::Work& work);

}  // namespace lodpress::mapping
