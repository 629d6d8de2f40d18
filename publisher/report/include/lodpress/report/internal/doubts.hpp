#pragma once

#include <filesystem>
#include <span>

#include "lodpress/entities/internal/directory.hpp"

namespace lodpress::report {

/// Writes authorities.csv: a row for each candidate of each heading that was not linked, which `--names`
/// reads.
void write_doubts(const std::filesystem::path& folder, std::span<const entities::Doubt> doubts);

}  // namespace lodpress::report
