#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "lodpress/rdf/internal/quads.hpp"

namespace lodpress::rdf {

/// Of brackets, elements or JSON values inside each other.
inline constexpr std::size_t deepest_nesting = 1000;
/// Of one line, and of one string.
inline constexpr std::size_t longest_text = std::size_t{256} << 20U;

/// Turtle, TriG, N-Triples or N-Quads.
void read_with_serd(Input& input, Syntax syntax, const std::string& base, QuadSink& sink);
void read_rdfxml(Input& input, const std::string& base, QuadSink& sink);
/// Opens the same input again. It is empty where that cannot be done, as for a pipe.
using Reopen = std::function<std::unique_ptr<Input>()>;
void read_jsonld(Input& input, const ReadOptions& options, QuadSink& sink, const Reopen& reopen);

/// Readers call the nodes that have no label `b1`, `b2` and so on. A document's own label that looks
/// like one of those, or like one already set apart, is set apart by an `x` before it.
bool needs_setting_apart(std::string_view label);

inline constexpr std::string_view not_utf8_message = "this is not UTF-8; save the file in that encoding";
std::string needs_base_message(std::string_view reference);
std::string bad_iri_message(std::string_view text);
std::string bad_language_message(std::string_view tag);
std::string rdf_12_message(std::string_view feature);

}  // namespace lodpress::rdf
