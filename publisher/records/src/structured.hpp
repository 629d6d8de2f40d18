#pragma once

#include <filesystem>
#include <memory>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/records/reader.hpp"

namespace lodpress::records {

/// A reader for XML, JSON, ISO 2709 or a harvest folder. For anything else it returns null, and
/// leaves the opened file in `unread`, as standard input cannot be opened twice.
std::unique_ptr<Reader> open_structured(const std::filesystem::path& path, const ReadOptions& options,
                                        std::unique_ptr<Input>& unread);

}  // namespace lodpress::records
