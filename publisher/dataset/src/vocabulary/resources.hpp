#pragma once

#include "run/checker.hpp"
#include "vocabulary/statements.hpp"

namespace lodpress::dataset {

/// Checks the statements, gives `consumer` an outcome for each IRI that is a subject, and counts those in
/// `account`. `shapes` may be null. `report` takes each finding.
void pass_resources(const Statements& statements, const RunOptions& options, const Checker* shapes,
                    const std::function<void(const records::Finding&)>& report, Consumer& consumer,
                    Account& account);

}  // namespace lodpress::dataset
