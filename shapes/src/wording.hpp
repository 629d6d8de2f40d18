#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "compiled.hpp"

// A result in words.
namespace lodpress::shapes {

/// The shape's sh:messages, or those that a query gave.
std::vector<rdf::Term> own_messages(const Compiled& compiled, const Result& result);
/// One of them: in English or no language, if there is a choice.
std::optional<std::string_view> own_message(const Compiled& compiled, const Result& result);
/// What the rule asks, such as "ex:age must be at least 0".
std::string requirement(const Compiled& compiled, const Result& result);
/// What was there instead, such as "-1" or "3 values"; empty if the focus node says it all.
std::string finding(const Result& result, const rdf::Prefixes& prefixes);
/// The two together.
std::string plain_message(const Compiled& compiled, const Result& result);

}  // namespace lodpress::shapes
