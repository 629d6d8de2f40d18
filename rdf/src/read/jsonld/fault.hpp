#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "read/jsonld/json.hpp"

namespace lodpress::rdf {

/// Something wrong at a JSON value. The reader adds the file's name.
struct JsonFault {
    std::uint64_t line;
    std::uint64_t column;
    std::string message;
    std::string_view code;       ///< the standard's name for the error, if it has one
    bool names_context = false;  ///< the message says in which remote or scoped context the fault is
};

/// A `{}` in the message stands for the value's key, in quotes.
[[noreturn]] void fail_at(const Json& place, std::string_view code, std::string_view message);
/// For a message that quotes the input, in which `{}` is only text.
[[noreturn]] void fail_quoting(const Json& place, std::string_view code, std::string message);
/// Each throws unless the value is of that type.
const std::string& string_at(const Json& value, std::string_view code);
bool boolean_at(const Json& value, std::string_view code);
/// Whether a value of `@direction` gives one. Throws unless it is `ltr`, `rtl` or null.
bool is_direction(const Json& value);

std::string in_quotes(std::string_view text);

}  // namespace lodpress::rdf
