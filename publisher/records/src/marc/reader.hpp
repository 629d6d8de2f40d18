#pragma once

#include <memory>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/records/reader.hpp"

namespace lodpress::records::marc {

/// Reads MARC 21 in ISO 2709. `encoding` is that of text that is not UTF-8; empty to detect it.
std::unique_ptr<Reader> open_iso2709(std::unique_ptr<Input> input, const ReadOptions& options);

}  // namespace lodpress::records::marc
