#pragma once

#include <span>
#include <string>

#include "vocabulary/statements.hpp"

// A thesaurus that is kept in sheets, with a row for each concept and the columns of the profile `skos`.
namespace lodpress::dataset {

inline constexpr std::string_view skos_profile = "skos";

/// Whether a sheet has a column of preferred labels, and none of titles.
bool holds_concepts(std::span<const std::string> headers);
/// Whether a header is one of the profile's, with or without a language.
bool is_concept_header(std::string_view header);

/// States the concepts of those `files` that are sheets, and the one scheme that they are in: the base.
void read_sheets(std::span<const VocabularyFile> files, const RunOptions& options, Statements& statements);

}  // namespace lodpress::dataset
