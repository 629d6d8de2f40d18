#pragma once

#include <chrono>
#include <memory>

#include "lodpress/shapes/internal/sparql.hpp"

namespace lodpress::store {

/// The engine in memory, for SHACL-SPARQL. It starts no process until it is given a query.
std::shared_ptr<shapes::QueryEngine> shapes_engine(std::chrono::seconds time_limit);

}  // namespace lodpress::store
