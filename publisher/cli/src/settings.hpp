#pragma once

#include "command.hpp"

namespace lodpress::cli {

inline constexpr std::string_view settings_file_name = "lodpress.toml";

/// Adds what lodpress.toml, or the file of `--config`, says for this command. Flags win, then a
/// source's own keys, then the command's table, then the top. A key that nothing takes is an Error.
Arguments with_settings(const Command& command, const Arguments& flags);

/// Where a `publish` with these flags would have published, even if the settings have a mistake.
/// Nothing for a dry run.
std::optional<std::string> intended_folder(const Arguments& flags);

}  // namespace lodpress::cli
