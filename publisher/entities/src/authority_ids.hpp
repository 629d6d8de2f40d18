#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace lodpress::entities {

/// A URI that says which thing a heading is, in a form that can be compared.
struct AuthorityId {
    std::uint64_t authority = 0;  ///< a hash of all but its last part
    std::uint64_t whole = 0;

    /// Nothing unless the last part has a digit: a link to a vocabulary's front page tells nobody apart.
    static std::optional<AuthorityId> of(std::string_view uri);
};

/// Without its scheme, `www.`, or a final slash or `.html`.
std::string_view bare_uri(std::string_view uri);

}  // namespace lodpress::entities
