#include "authority_ids.hpp"

#include <algorithm>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/urls.hpp"

namespace lodpress::entities {

std::string_view bare_uri(std::string_view uri) {
    uri.remove_prefix(vocab::url_scheme_length(uri));
    if (uri.starts_with("www.")) uri.remove_prefix(4);
    for (const std::string_view ending : {"/", ".html"}) {
        if (uri.ends_with(ending)) uri.remove_suffix(ending.size());
    }
    return uri;
}

std::optional<AuthorityId> AuthorityId::of(std::string_view uri) {
    uri = bare_uri(uri);
    const std::size_t last = uri.find_last_of("/#=");
    if (last == std::string_view::npos || std::ranges::none_of(uri.substr(last), is_digit))
        return std::nullopt;
    return AuthorityId{hash64(uri.substr(0, last)), hash64(uri)};
}

}  // namespace lodpress::entities
