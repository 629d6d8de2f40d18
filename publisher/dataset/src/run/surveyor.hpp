#pragma once

#include <memory>

#include "lodpress/entities/internal/directory.hpp"
#include "run/worker.hpp"

namespace lodpress::dataset {

/// Reads all the inputs, whatever the shard, to find who is who and which record has which number.
std::unique_ptr<const entities::Directory> survey(const RunOptions& options, Inputs& inputs,
                                                  const Worker& worker, const entities::Prior* prior);

}  // namespace lodpress::dataset
