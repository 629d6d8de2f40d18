#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/rdf/syntax.hpp"

// Serd 0.30 passes over some faults in silence, misreads some valid tokens, has no limit on nesting
// and cannot say where a triple was. The guard stands in front of it: it refuses whatever is not the
// syntax, and hands on the rest in spellings that Serd reads rightly.
namespace lodpress::rdf {

/// Whole statements, fit for Serd. N-Triples comes as Turtle, with prefixes that have no real names.
struct GuardedText {
    /// Its prefixes are `p0:`, `p1:` and so on, in the order of their declarations.
    std::string text;
    std::vector<std::string> declared_prefixes;  ///< the real names of those that `text` declares
    std::vector<std::uint64_t> lines;            ///< of each triple, in the order that Serd gives them
};

/// Serd takes a subject that is called `base`, `prefix` or `graph` for that keyword. So a label that is one
/// of those, or such a one after any number of `x`, gets another `x` before it, except in N-Quads.
bool is_keyword_label(std::string_view label);

void guard(Input& input, Syntax syntax, bool has_base, const std::function<void(GuardedText&)>& on_text);

}  // namespace lodpress::rdf
