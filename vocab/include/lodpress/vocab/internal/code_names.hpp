#pragma once

#include <string_view>

namespace lodpress::vocab {

/// The words for the IRI of a MARC geographic area, country or relator, or of a language; else empty.
std::string_view code_name(std::string_view iri);

}  // namespace lodpress::vocab
