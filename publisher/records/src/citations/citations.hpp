#pragma once

#include <memory>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/records/reader.hpp"

// The files of reference managers. Their values have the labels of the profile `dc` as paths.
namespace lodpress::records::citations {

/// `ris`, `bibtex`, or nothing, from the start of a file.
std::string_view detected_format(std::string_view start);

std::unique_ptr<Reader> open_ris(std::unique_ptr<Input> bytes, const ReadOptions& options);
std::unique_ptr<Reader> open_bibtex(std::unique_ptr<Input> bytes, const ReadOptions& options);

}  // namespace lodpress::records::citations
