#pragma once

#include <memory>
#include <string_view>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/records/reader.hpp"

namespace lodpress::records::json {

bool is_json(std::string_view start);
/// Whether this is JSON Lines of DPLA items, whatever has become of its first line.
bool has_item_lines(std::string_view start);

/// DPLA items, or MARC-in-JSON.
std::unique_ptr<Reader> open_json(std::unique_ptr<Input> input, const ReadOptions& options);

}  // namespace lodpress::records::json
