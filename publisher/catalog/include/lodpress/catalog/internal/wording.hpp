#pragma once

#include <string>
#include <string_view>

// Codes in the words that readers know, for pages and for search.
namespace lodpress::catalog {

/// "about 1950" for `1950~`, and likewise for the rest of ISO 8601 and EDTF. The ends of an interval may
/// be parted by a slash or an en dash. Any other text stays as it is.
std::string date_in_words(std::string_view date);

/// The name of a language, a type or another member of a code list; empty for any other IRI.
std::string code_in_words(std::string_view iri);
/// Whether the IRI is that of a licence or a rights statement which code_in_words() names.
bool is_rights_statement(std::string_view iri);

}  // namespace lodpress::catalog
