#pragma once

#include <optional>
#include <string>
#include <string_view>

// Few hosts compress a binary file, and every browser can unpack this.
namespace lodpress::search {

std::string gzipped(std::string_view bytes);
/// Nothing if the bytes are damaged.
std::optional<std::string> gunzipped(std::string_view bytes);

}  // namespace lodpress::search
