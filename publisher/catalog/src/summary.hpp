#pragma once

#include <string>
#include <vector>

#include "lodpress/catalog/internal/ledger.hpp"
#include "lodpress/catalog/internal/packing.hpp"
#include "lodpress/dataset/internal/run.hpp"

namespace lodpress::catalog {

/// What the record says of each subject that is not the record itself or a part of it.
std::vector<Mention> mentions_in(const rdf::Graph& graph, const GraphPacker& packer);

/// All of a record's summary but its mentions. `year_property` is the IRI of lp:yearStart.
Summary summarize(const dataset::Outcome& outcome, const GraphPacker& packer, std::string_view year_property);

}  // namespace lodpress::catalog
