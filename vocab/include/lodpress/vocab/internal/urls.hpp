#pragma once

#include <string>
#include <string_view>

namespace lodpress::vocab {

/// The length of `http://`, `https://` or `ftp://` at the start of `text`, in any case; else 0.
std::size_t url_scheme_length(std::string_view text);
/// Whether the whole of `text` is such a URL. Its path may have spaces, unless they read as prose.
bool is_url(std::string_view text);
/// Whether it would be one, but that its host is like `10.1007` or `999.1.1.1`: neither a name nor an
/// address. Jena and RDF4J refuse a whole load for one such IRI.
bool is_url_but_for_host(std::string_view text);
/// Appends a URL with whatever an IRI may not hold percent-encoded.
void append_as_iri(std::string& out, std::string_view url);
/// Whether `text` has a scheme and nothing that an IRI may not hold.
bool is_absolute_iri(std::string_view text);

}  // namespace lodpress::vocab
