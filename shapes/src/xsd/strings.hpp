#pragma once

#include <span>
#include <string_view>

#include "lodpress/rdf/internal/name_characters.hpp"

// The lexical spaces of the types that are text.
namespace lodpress::shapes::xsd {

using rdf::CodeRange;

/// XML's NameStartChar and NameChar, in order.
std::span<const CodeRange> name_start_characters();
std::span<const CodeRange> name_characters();

bool is_string(std::string_view text);
bool is_normalized_string(std::string_view text);
bool is_token(std::string_view text);
bool is_language(std::string_view text);
bool is_name_token(std::string_view text);
bool is_name(std::string_view text);
bool is_name_without_colon(std::string_view text);
bool is_hex_binary(std::string_view text);
bool is_base64_binary(std::string_view text);

}  // namespace lodpress::shapes::xsd
