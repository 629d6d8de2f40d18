#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/base/internal/input.hpp"

namespace lodpress::rdf {

/// A JSON value that knows where it was: at its own text, or else at its key.
struct Json {
    enum class Type : std::uint8_t { null, boolean, number, string, array, object };

    Type type = Type::null;
    std::string key;
    std::string text;  ///< a string's content, or a number or boolean as it was written
    std::vector<Json> children;
    std::uint64_t line = 1;
    std::uint64_t column = 1;

    [[nodiscard]] bool is_null() const { return type == Type::null; }
    [[nodiscard]] bool is_string() const { return type == Type::string; }
    [[nodiscard]] bool is_array() const { return type == Type::array; }
    [[nodiscard]] bool is_object() const { return type == Type::object; }
    [[nodiscard]] const Json* find(std::string_view name) const;
    /// An array's items; anything else is its own only item.
    [[nodiscard]] std::span<const Json> items() const {
        return type == Type::array ? std::span{children} : std::span{this, 1};
    }
};

/// After each megabyte but the last, `on_progress` gets the arrays and objects that are still open,
/// outermost first. It may take away their finished children, so that memory stays small.
Json parse_json(Input& input, const std::function<void(std::span<Json>)>& on_progress = {});

/// How many members the top object has. It is quick, as it checks nothing.
std::size_t count_top_members(Input& input);

}  // namespace lodpress::rdf
