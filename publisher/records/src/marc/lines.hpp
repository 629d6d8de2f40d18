#pragma once

#include <memory>
#include <string_view>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/records/reader.hpp"

// MARC with a field to a line: MarcEdit's .mrk, and Aleph sequential.
namespace lodpress::records::marc {

/// Whether a text that starts so is in either form.
bool is_in_lines(std::string_view start);

std::unique_ptr<Reader> open_lines(std::unique_ptr<Input> input, const ReadOptions& options);

}  // namespace lodpress::records::marc
