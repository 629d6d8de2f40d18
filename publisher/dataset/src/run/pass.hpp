#pragma once

#include <functional>

#include "run/batch.hpp"
#include "run/inputs.hpp"

namespace lodpress::dataset {

/// Is called as soon as the record is decoded, while it is still in the processor's cache.
using EntryWork = std::function<void(Entry&, std::size_t file, mapping::Draft&)>;

/// Reads every record of the inputs once. `work` is called for each record on any thread, with a draft of
/// that thread's own, and `finish` then for one batch at a time, in the order of the input.
void read_through(Inputs& inputs, unsigned threads, const EntryWork& work,
                  const std::function<void(Batch&)>& finish);

}  // namespace lodpress::dataset
