#pragma once

#include <string>
#include <string_view>

namespace lodpress::records::citations {

/// TeX as plain text on one line: accents and symbols become characters, and braces and styles go.
/// A command that data/tex-commands.csv lacks stays as it is, unless it has an argument.
std::string from_tex(std::string_view tex);
/// For an address, in which `~` and `--` are themselves.
std::string from_verbatim_tex(std::string_view tex);

}  // namespace lodpress::records::citations
