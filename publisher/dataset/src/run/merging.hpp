#pragma once

#include <memory>
#include <span>

#include "lodpress/base/internal/arena.hpp"
#include "lodpress/dataset/internal/run.hpp"

// `--on-duplicate merge`: the records of several files that have one id become one record.
namespace lodpress::dataset {

/// An outcome that outlasts its record, with all that its values refer to.
struct MergePart {
    Outcome outcome;
    Arena arena;
    std::vector<std::vector<mapping::PublicPart>> parts;
};

std::shared_ptr<MergePart> keep_for_merging(const Outcome& outcome);

/// Adds the statements and values of the later parts to the first. What a record has only one of, its
/// years and its lists of names, stays the first part's.
Outcome& merge(std::span<const std::shared_ptr<MergePart>> parts, const vocab::Namespaces& namespaces);

}  // namespace lodpress::dataset
