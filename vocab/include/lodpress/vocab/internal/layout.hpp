#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

// Where things are under a publication's base. A path is an IRI without the base, and is also the name
// of that IRI's files in the site, without their extensions. Published IRIs depend on all of it.
namespace lodpress::vocab::layout {

inline constexpr std::string_view records = "records/";
inline constexpr std::string_view agents = "agents/";
inline constexpr std::string_view subjects = "subjects/";
inline constexpr std::string_view genres = "subjects/genre/";
inline constexpr std::string_view places = "places/";
inline constexpr std::string_view collections = "collections/";
inline constexpr std::string_view terms = "terms/";

/// The folders of the IRIs that lodpress mints.
inline constexpr std::array minted_folders{records, agents, subjects, places, collections, terms};

/// Added to a resource's IRI, it names the catalog record about that resource.
inline constexpr std::string_view record_fragment = "#record";

std::string record_path(std::string_view key);
/// Nothing unless `path` is under `records/`.
std::optional<std::string_view> record_key(std::string_view path);

bool is_minted_path(std::string_view path);
/// Whether `path` has the form of an agent's, a subject's, a place's or a collection's, and so is safe
/// as the name of a file.
bool is_node_path(std::string_view path);
/// Whether `path` has the form of a concept scheme's that is no term of a vocabulary.
bool is_scheme_path(std::string_view path);

}  // namespace lodpress::vocab::layout
