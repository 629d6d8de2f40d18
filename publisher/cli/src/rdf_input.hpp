#pragma once

#include "command.hpp"
#include "lodpress/rdf/reader.hpp"

// What the commands that read any RDF share.
namespace lodpress::cli {

/// The prefixes of a publication that do not depend on its base.
rdf::Prefixes common_prefixes();

Option context_option();
/// Sets `find_context`, from `--context`.
void add_contexts(rdf::ReadOptions& options, const Arguments& arguments);

}  // namespace lodpress::cli
