#pragma once

#include <optional>
#include <string>
#include <string_view>

// Where the IRIs of a vocabulary, which lodpress has not minted, are in a site.
namespace lodpress::vocab {

/// Ends the stem of an IRI's documents where its own name would give files that something else needs.
inline constexpr char aside_mark = '~';

/// What a server is asked for, below the base: decoded, and with no fragment. Nothing for an IRI that is not
/// under `base`. The base without its final slash counts as the base, since servers lead on from it.
std::optional<std::string> address_of(std::string_view iri, std::string_view base);

/// Why no site can answer for an IRI under `base`; empty if it can.
std::string objection_to_iri(std::string_view iri, std::string_view base);

/// Whether the site has a file of its own with this stem, though it is no IRI: `index`, `404` and the like.
bool is_site_stem(std::string_view address);

/// `a` for `a.ttl`, and likewise for the other files that an IRI may have; nothing for any other name.
std::optional<std::string_view> document_stem(std::string_view name);

}  // namespace lodpress::vocab
