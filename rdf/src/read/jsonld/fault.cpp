#include "read/jsonld/fault.hpp"

#include "lodpress/base/internal/text.hpp"

namespace lodpress::rdf {

void fail_quoting(const Json& place, std::string_view code, std::string message) {
    throw JsonFault{place.line, place.column, std::move(message), code};  // NOLINT(*-exception-baseclass)
}

void fail_at(const Json& place, std::string_view code, std::string_view message) {
    std::string text{message};
    if (const std::size_t gap = text.find("{}"); gap != std::string::npos)
        text.replace(gap, 2, place.key.empty() ? "this value" : in_quotes(place.key));
    fail_quoting(place, code, std::move(text));
}

const std::string& string_at(const Json& value, std::string_view code) {
    if (!value.is_string()) fail_at(value, code, "{} must be a string");
    return value.text;
}

bool boolean_at(const Json& value, std::string_view code) {
    if (value.type != Json::Type::boolean) fail_at(value, code, "{} must be true or false");
    return value.text == "true";
}

bool is_direction(const Json& value) {
    if (!value.is_null() && value.text != "ltr" && value.text != "rtl")
        fail_at(value, "invalid base direction", R"({} must be "ltr", "rtl" or null)");
    return !value.is_null();
}

std::string in_quotes(std::string_view text) {
    return "\"" + excerpt(text) + "\"";
}

}  // namespace lodpress::rdf
