#pragma once

#include <filesystem>
#include <string_view>

// What a run that makes no report of its own does to the one that stands. `folder` is the publication's.
namespace lodpress::report {

/// Says at the top of the report that a later run failed. It does nothing where there is no report or
/// another run has the folder, and never throws: the caller has the error that matters.
void note_failure(const std::filesystem::path& folder, std::string_view error) noexcept;

/// Takes out the list of changes, which may name records that have been restricted since.
void forget_changes(const std::filesystem::path& folder);

}  // namespace lodpress::report
