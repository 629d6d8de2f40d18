#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/table.hpp"

namespace lodpress::vocab {

/// The files under vocab/data/.
std::span<const EmbeddedFile> data_files();

/// The rows below the header of a table in vocab/data/, each with as many cells as the header.
std::vector<TableRow> data_rows(const std::string& name);

/// The namespace that a prefix such as `sdo` usually stands for, though our own output lacks it.
std::optional<std::string> well_known_namespace(std::string_view prefix);

}  // namespace lodpress::vocab
