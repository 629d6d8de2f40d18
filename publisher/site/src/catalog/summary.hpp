#pragma once

#include <string>
#include <vector>

#include "lodpress/dataset/internal/ledger.hpp"
#include "lodpress/dataset/internal/packing.hpp"
#include "lodpress/dataset/internal/run.hpp"

namespace lodpress::site {

/// What the record says of each subject that is not the record itself or a part of it.
std::vector<dataset::Mention> mentions_in(const rdf::Graph& graph, const dataset::GraphPacker& packer);

/// All of a record's summary but its mentions. `year_property` is the IRI of lp:yearStart.
dataset::Summary summarize(const dataset::Outcome& outcome, const dataset::GraphPacker& packer,
                           std::string_view year_property);

}  // namespace lodpress::site
