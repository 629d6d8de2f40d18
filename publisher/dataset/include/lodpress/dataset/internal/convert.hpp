#pragma once

#include "lodpress/base/internal/output.hpp"
#include "lodpress/dataset/internal/run.hpp"

namespace lodpress::dataset {

/// Writes the run's published records as one document, in which each agent, subject, place and
/// collection is described once. The caller commits `output`.
Account convert(Run& run, rdf::Syntax syntax, Output& output);

/// Runs the checks, and counts the triples that convert() would write.
Account check(Run& run);

}  // namespace lodpress::dataset
