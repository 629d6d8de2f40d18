#pragma once

#include <string_view>

namespace lodpress::records {

/// Tells a link from a local key. Whether it is a well-formed URL is checked when it is mapped.
inline bool starts_with_http(std::string_view text) {
    return text.starts_with("http://") || text.starts_with("https://");
}

/// Whether a link with this label leads to something about the resource, or to a piece of it.
bool labels_other_resource(std::string_view label);

}  // namespace lodpress::records
