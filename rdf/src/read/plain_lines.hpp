#pragma once

#include <string_view>

#include "lodpress/rdf/internal/quads.hpp"

namespace lodpress::rdf {

/// Reads N-Triples or N-Quads as programs write them, several times as fast as the guard and Serd. At the
/// first thing that is wrong or merely unusual it gives up, and returns false. Graphs' names are not given.
bool read_plain_lines(std::string_view text, Syntax syntax, QuadSink& sink);

}  // namespace lodpress::rdf
