#pragma once

#include "data/dumps.hpp"

namespace lodpress::site {

/// The query page, what it needs beside the assets, and the page of the vocabulary's graph, which answers
/// name. Without the npm package oxigraph the page works only with `/sparql`, and without codemirror its
/// editor is a plain text area.
void put_query_page(const Site& site, const Statistics& statistics);

}  // namespace lodpress::site
