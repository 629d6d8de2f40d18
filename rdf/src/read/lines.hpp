#pragma once

#include <functional>
#include <vector>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/rdf/graph.hpp"
#include "lodpress/rdf/syntax.hpp"

namespace lodpress::rdf {

/// Some consecutive lines of a file, read.
struct Stretch {
    detail::Dictionary terms;
    std::vector<Triple> triples;  ///< in order, with their lines within the stretch
    std::uint64_t lines_before = 0;
};

/// Reads N-Triples or N-Quads on all cores, merging any named graphs. `take` gets one stretch at a time, in
/// order, but on any thread. Of several faults, the first in the file is thrown.
void read_lines(Input& input, Syntax syntax, const std::function<void(const Stretch&)>& take);

}  // namespace lodpress::rdf
