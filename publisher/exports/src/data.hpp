#pragma once

#include "lodpress/base/internal/embedded.hpp"

namespace lodpress::exports {

/// The files under publisher/exports/data/.
std::span<const EmbeddedFile> data_files();

}  // namespace lodpress::exports
