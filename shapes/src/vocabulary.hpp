#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "lodpress/base/internal/namespaces.hpp"

namespace lodpress::shapes {

/// The IRI of a SHACL term.
inline std::string sh(std::string_view name) {
    return std::string{"sh:"_iri}.append(name);
}

/// What follows the namespace, if `iri` is in it.
constexpr std::optional<std::string_view> name_in(std::string_view space, std::string_view iri) {
    if (!iri.starts_with(space)) return std::nullopt;
    return iri.substr(space.size());
}

/// What follows the last slash or hash.
constexpr std::string_view local_name(std::string_view iri) {
    return iri.substr(iri.find_last_of("/#") + 1);
}

}  // namespace lodpress::shapes
