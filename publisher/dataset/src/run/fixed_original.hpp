#pragma once

#include "lodpress/mapping/internal/source_mapper.hpp"
#include "lodpress/records/internal/original.hpp"

namespace lodpress::dataset {

/// The public part of the record that `draft` read, with the changes that fixes made. It is of format `none`
/// if a change cannot be placed, since a fix may be there to keep something from the public.
records::PublicOriginal fixed_original(const records::Record& record, const mapping::Draft& draft);

}  // namespace lodpress::dataset
