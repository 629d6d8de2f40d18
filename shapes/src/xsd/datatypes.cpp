#include "xsd/datatypes.hpp"

#include <algorithm>
#include <array>
#include <type_traits>

#include "lodpress/base/internal/namespaces.hpp"
#include "vocabulary.hpp"
#include "xsd/strings.hpp"

namespace lodpress::shapes::xsd {
namespace {

using Parsed = std::optional<Value>;
using Text = std::string_view;

template <bool (*is_valid)(Text)>
Parsed string_type(Text text) {
    return is_valid(text) ? Parsed{text} : std::nullopt;
}

template <bool (*is_valid)(Text)>
Parsed opaque_type(Text text) {
    return is_valid(text) ? Parsed{Opaque{}} : std::nullopt;
}

Parsed boolean(Text text) {
    if (text == "true" || text == "1") return true;
    if (text == "false" || text == "0") return false;
    return std::nullopt;
}

/// An empty bound is none.
Parsed integer(Text text, Text least, Text most) {
    const auto number = parse_integer(text);
    if (!number) return std::nullopt;
    if (const auto bound = parse_integer(least); bound && std::is_lt(compare(*number, *bound)))
        return std::nullopt;
    if (const auto bound = parse_integer(most); bound && std::is_gt(compare(*number, *bound)))
        return std::nullopt;
    return number;
}

constexpr Text date_and_time = "Y-M-DTt";

Parsed time_stamp(Text text) {
    const auto moment = parse_moment(text, date_and_time);
    return moment && moment->has_zone ? moment : std::nullopt;
}

Parsed duration_without(Text text, bool Duration::* part) {
    const auto duration = parse_duration(text);
    return duration && !((*duration).*part) ? duration : std::nullopt;
}

struct Datatype {
    Text name;
    Parser parse;
};

constexpr auto datatypes = std::to_array<Datatype>({
    {"string", string_type<is_string>},
    {"integer", [](Text t) -> Parsed { return parse_integer(t); }},
    {"decimal", [](Text t) -> Parsed { return parse_decimal(t); }},
    {"float", [](Text t) -> Parsed { return parse_floating(t, Precision::single); }},
    {"double", [](Text t) -> Parsed { return parse_floating(t, Precision::twofold); }},
    {"boolean", boolean},
    {"dateTime", [](Text t) -> Parsed { return parse_moment(t, date_and_time); }},
    {"dateTimeStamp", time_stamp},
    {"date", [](Text t) -> Parsed { return parse_moment(t, "Y-M-D"); }},
    {"time", [](Text t) -> Parsed { return parse_moment(t, "t"); }},
    {"gYear", [](Text t) -> Parsed { return parse_moment(t, "Y"); }},
    {"gYearMonth", [](Text t) -> Parsed { return parse_moment(t, "Y-M"); }},
    {"gMonth", [](Text t) -> Parsed { return parse_moment(t, "--M"); }},
    {"gMonthDay", [](Text t) -> Parsed { return parse_moment(t, "--M-D"); }},
    {"gDay", [](Text t) -> Parsed { return parse_moment(t, "---D"); }},
    {"duration", [](Text t) -> Parsed { return parse_duration(t); }},
    {"yearMonthDuration", [](Text t) { return duration_without(t, &Duration::names_seconds); }},
    {"dayTimeDuration", [](Text t) { return duration_without(t, &Duration::names_months); }},
    {"nonNegativeInteger", [](Text t) { return integer(t, "0", ""); }},
    {"positiveInteger", [](Text t) { return integer(t, "1", ""); }},
    {"nonPositiveInteger", [](Text t) { return integer(t, "", "0"); }},
    {"negativeInteger", [](Text t) { return integer(t, "", "-1"); }},
    {"long", [](Text t) { return integer(t, "-9223372036854775808", "9223372036854775807"); }},
    {"int", [](Text t) { return integer(t, "-2147483648", "2147483647"); }},
    {"short", [](Text t) { return integer(t, "-32768", "32767"); }},
    {"byte", [](Text t) { return integer(t, "-128", "127"); }},
    {"unsignedLong", [](Text t) { return integer(t, "0", "18446744073709551615"); }},
    {"unsignedInt", [](Text t) { return integer(t, "0", "4294967295"); }},
    {"unsignedShort", [](Text t) { return integer(t, "0", "65535"); }},
    {"unsignedByte", [](Text t) { return integer(t, "0", "255"); }},
    {"normalizedString", string_type<is_normalized_string>},
    {"token", string_type<is_token>},
    {"language", string_type<is_language>},
    {"NMTOKEN", string_type<is_name_token>},
    {"Name", string_type<is_name>},
    {"NCName", string_type<is_name_without_colon>},
    {"anyURI", opaque_type<is_string>},
    {"hexBinary", opaque_type<is_hex_binary>},
    {"base64Binary", opaque_type<is_base64_binary>},
});

}  // namespace

Parser parser_for(std::string_view datatype) {
    if (const auto name = name_in("xsd:"_iri, datatype)) {
        const auto* const known = std::ranges::find(datatypes, *name, &Datatype::name);
        if (known != datatypes.end()) return known->parse;
    }
    return [](Text) -> Parsed { return Opaque{}; };
}

std::vector<std::string> datatype_names() {
    std::vector<std::string> names;
    names.reserve(datatypes.size());
    for (const Datatype& datatype : datatypes) names.emplace_back(datatype.name);
    return names;
}

std::string_view datatype_of(const rdf::Term& literal) {
    if (!literal.language.empty()) return "rdf:langString"_iri;
    return literal.datatype.empty() ? "xsd:string"_iri : literal.datatype;
}

Value value_of(const rdf::Term& term) {
    if (term.kind != rdf::Kind::literal) return Opaque{};
    return parser_for(datatype_of(term))(term.text).value_or(Opaque{});
}

std::partial_ordering compare(const Value& a, const Value& b) {
    if (a.index() != b.index()) return std::partial_ordering::unordered;
    return std::visit(
        [&]<typename Type>(const Type& value) -> std::partial_ordering {
            if constexpr (std::is_same_v<Type, Opaque>) {
                return std::partial_ordering::unordered;
            } else if constexpr (std::three_way_comparable<Type>) {
                return value <=> std::get<Type>(b);
            } else {
                return compare(value, std::get<Type>(b));
            }
        },
        a);
}

}  // namespace lodpress::shapes::xsd
