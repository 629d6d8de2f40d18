#pragma once

#include <memory>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/records/reader.hpp"

namespace lodpress::records {

/// Reads delimited text, finding its encoding and its delimiter.
std::unique_ptr<Reader> open_csv(std::unique_ptr<Input> bytes, const ReadOptions& options);

}  // namespace lodpress::records
