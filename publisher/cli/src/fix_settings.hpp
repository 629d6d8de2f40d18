#pragma once

#include <toml++/toml.h>

#include <filesystem>

#include "lodpress/mapping/internal/fixes.hpp"

namespace lodpress::cli {

/// The `[[source.fix]]` tables of one source in `file`. Throws an Error with the line of any mistake.
std::vector<mapping::Fix> read_fixes(const toml::node& tables, const std::filesystem::path& file);

}  // namespace lodpress::cli
