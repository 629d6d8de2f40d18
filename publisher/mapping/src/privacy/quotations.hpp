#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lodpress::mapping {

/// The paths whose text a reader repeats in a value of this path, to keep a label with what it is about.
/// Such a value is as private as any of them.
std::vector<std::string> paths_quoted_in(std::string_view path);

}  // namespace lodpress::mapping
