#pragma once

#include "lodpress/base/internal/input.hpp"
#include "lodpress/rdf/syntax.hpp"

namespace lodpress::rdf {

/// From the first bytes. TriG stands for Turtle and N-Triples too, which are parts of it.
Syntax detect_syntax(Input& input);
/// Passes over UTF-8's mark, and throws an Error at UTF-16, which only XML may be in.
void skip_byte_order_mark(Input& input);

}  // namespace lodpress::rdf
