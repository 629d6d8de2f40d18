#pragma once

#include "lodpress/base/internal/descriptor.hpp"

namespace lodpress {

/// A temporary file that has no name, and so goes with the process. If it is not open, errno says why.
Descriptor unnamed_file();

}  // namespace lodpress
