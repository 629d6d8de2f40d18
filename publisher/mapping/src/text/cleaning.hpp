#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "lodpress/base/internal/arena.hpp"
#include "text/markup.hpp"

namespace lodpress::mapping {

enum class Damage : std::uint8_t { none, control_character, lost_character, encoded_twice };

struct CleanText {
    std::string_view text;
    Damage damage = Damage::none;
};

/// Trimmed, in NFC, with plain spaces and line feeds, and without HTML or the characters that some RDF
/// syntax cannot hold. The result is part of `text` or lies in `arena`.
CleanText cleaned(std::string_view text, Arena& arena, Markup markup = Markup::words);

/// Trimmed text with each run of white space made one space.
std::string_view on_one_line(std::string_view text, Arena& arena);

/// A well-formed language tag, such as `en-US` for `en_us`; empty if `text` is none.
std::string language_tag(std::string_view text);

}  // namespace lodpress::mapping
