#pragma once

#include <functional>

#include "run/batch.hpp"
#include "run/inputs.hpp"

namespace lodpress::dataset {

/// Reads every record of the inputs once. `work` is called for each batch on any thread, with a draft of that
/// thread's own, and `finish` then for one batch at a time, in the order of the input.
void read_through(Inputs& inputs, unsigned threads, const std::function<void(Batch&, mapping::Draft&)>& work,
                  const std::function<void(Batch&)>& finish);

}  // namespace lodpress::dataset
