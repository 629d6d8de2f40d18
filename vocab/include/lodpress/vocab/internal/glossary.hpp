#pragma once

#include <span>
#include <string>

#include "lodpress/vocab/profile.hpp"

namespace lodpress::vocab {

/// Says, for people, what a term or a field of these profiles means and maps to. `name` is a label, a
/// CURIE or an IRI. Throws an Error, with the nearest names, if nothing is called so.
std::string explain(std::string_view name, const Namespaces& namespaces, std::span<const Profile> profiles);

}  // namespace lodpress::vocab
