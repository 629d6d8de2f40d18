#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lodpress {

/// Encodes every byte but letters, digits, `-._~` and `kept_marks`.
std::string percent_encoded(std::string_view text, const char* kept_marks = "");
/// With nothing left that could be taken for syntax in a link, a header or a server's configuration.
inline std::string url_path(std::string_view path) {
    return percent_encoded(path, "/");
}
/// Leaves `+`, and a `%` that begins no escape, as they are.
std::string percent_decoded(std::string_view text);
/// An IRI with whatever a URI may not hold percent-encoded.
std::string to_uri(std::string_view iri);

struct UrlParts {
    std::string scheme;
    std::string host;
    std::string path;       ///< decoded
    bool has_more = false;  ///< a user, a query or a fragment
};

/// Nothing unless `iri` is an absolute IRI.
std::optional<UrlParts> url_parts(std::string_view iri);

}  // namespace lodpress
