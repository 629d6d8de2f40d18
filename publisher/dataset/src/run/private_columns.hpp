#pragma once

#include "run/inputs.hpp"

namespace lodpress::dataset {

/// Throws an Error, before anything is written, for a `--column NAME=private` that may be a slip: one
/// that covers nothing in the input, and is not the right name of something that the input merely lacks.
void require_private_columns(const RunOptions& options, const Inputs& inputs);

}  // namespace lodpress::dataset
