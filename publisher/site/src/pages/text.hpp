#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// Values as pages show them.
namespace lodpress::site {

/// Whether all of `text` is an http, https or ftp URL. Nothing else is ever made a link.
bool is_web_link(std::string_view text);
/// "Is part of" from `isPartOf`. A name that has a space stays as it is.
std::string in_words(std::string_view name);
/// `2004-06-15`
std::string day_of(std::int64_t time);
/// "1.2 MB"
std::string size_in_words(std::uint64_t bytes);

}  // namespace lodpress::site
