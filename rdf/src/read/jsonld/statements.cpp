#include "read/jsonld/statements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "lexical.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "read/jsonld/canonical.hpp"
#include "read/jsonld/context.hpp"
#include "read/jsonld/fault.hpp"
#include "read/readers.hpp"

namespace lodpress::rdf {
namespace {

JsonldValue number_literal(const Json& value, const std::string& datatype) {
    const double number = number_at(value);
    constexpr double least_with_exponent = 1e21;
    const bool is_whole = std::trunc(number) == number && std::abs(number) < least_with_exponent;
    JsonldValue result{Kind::literal, value.text, datatype};
    if (datatype.empty()) result.datatype = is_whole ? "xsd:integer"_iri : "xsd:double"_iri;
    if (!is_whole || datatype == "xsd:double"_iri) {
        result.text = canonical_double(number);
    } else if (number == 0 || value.text.find_first_of(".eE") != std::string::npos) {
        result.text = fmt::format("{:.0f}", number + 0.0);
    }
    return result;
}

}  // namespace

void Statements::drop(const Json& place, std::string_view what, const std::string& why) {
    if (!options_.on_dropped)
        fail_quoting(place, {},
                     why + ". With --lenient, reformat and validate drop such data, as JSON-LD does");
    place_.line = place.line;
    place_.column = place.column;
    options_.on_dropped(place_, what);
}

void Statements::drop_key(const Json& member) {
    const std::string key = in_quotes(member.key);
    if (member.key == "@annotation" || member.key == "@reifies" || member.key == "@triple") {
        drop(member, "the RDF 1.2 key " + key, rdf_12_message("the key " + key));
    } else if (looks_like_keyword(member.key)) {
        drop(member, "the unknown keyword " + key,
             key + " is no keyword of JSON-LD 1.1, so its values would be lost");
    } else {
        drop(member, "the undefined key " + key,
             "the key " + key +
                 " is not in the context and is no IRI, so its values would be lost; define "
                 "it, as null if need be");
    }
}

void Statements::drop_keyword(const Json& member) {
    const std::string key = in_quotes(member.key);
    drop(member, "the misplaced keyword " + key, key + " means nothing in this place");
}

void Statements::drop_loose_value(const Json& place) {
    drop(place, "a value or list that belongs to no property",
         "expected a node object here, and not a value or a list that belongs to no property");
}

bool Statements::accepts_iri(const std::string& text, const Json& place) {
    if (is_iri(text)) return true;
    if (looks_like_keyword(text) || (text.empty() && !place.text.empty())) {
        drop(place, "a name that stands for no IRI",
             in_quotes(place.text.empty() ? text : place.text) + " stands for no IRI");
    } else if (scheme_length(text) == 0) {
        drop(place, "a relative IRI with no base, and the statements that have it", needs_base_message(text));
    } else {
        drop(place, "an ill-formed IRI, and the statements that have it", bad_iri_message(text));
    }
    return false;
}

JsonldValue Statements::node(std::string text, const Json& place) {
    if (text.starts_with("_:")) {
        text.replace(0, 2, needs_setting_apart(std::string_view{text}.substr(2)) ? "x" : "");
        return {Kind::blank, std::move(text)};
    }
    const bool is_dropped = !accepts_iri(text, place);
    return {.text = std::move(text), .is_dropped = is_dropped};
}

std::string Statements::property(std::string text, const Json& place) {
    if (text.starts_with("_:")) {
        drop(place, "a blank node as a property",
             "the property " + in_quotes(text) + " is a blank node, which RDF does not allow");
    } else if (place.key != text && contains(place.key, "#") && std::ranges::count(text, '#') > 1) {
        // Joining made it so. One that is spelled out stays as it is, as in every syntax.
        drop(place, "an ill-formed IRI, and the statements that have it",
             "the property " + in_quotes(text) + " is not an IRI: it has more than one #");
    } else if (accepts_iri(text, place)) {
        return text;
    }
    return {};
}

JsonldValue Statements::literal(const Json& value, const std::string& datatype, const std::string& language,
                                bool has_direction) {
    if (!datatype.empty() && !accepts_iri(datatype, value))
        return {.kind = Kind::literal, .is_dropped = true};
    if (value.type == Json::Type::number) return number_literal(value, datatype);
    if (value.type == Json::Type::boolean)
        return {Kind::literal, value.text, datatype.empty() ? std::string{"xsd:boolean"_iri} : datatype};
    if (!datatype.empty()) return {Kind::literal, value.text, datatype};
    if (!language.empty() && !is_language_tag(language)) {
        drop(value, "a value with the ill-formed language tag " + in_quotes(language),
             bad_language_message(language));
        return {.kind = Kind::literal, .is_dropped = true};
    }
    if (has_direction)
        drop(value, "the @direction of a text, but not the text",
             "this text's @direction would be lost, as only RDF 1.2 has a place for it");
    return {Kind::literal, value.text, {}, language};
}

JsonldValue Statements::json_literal(const Json& value) {
    return {Kind::literal, canonical_json(value), std::string{"rdf:JSON"_iri}};
}

void Statements::emit(const Value& subject, std::string_view predicate, const Value& object,
                      const Value* graph, const Json& place) {
    if (subject.is_dropped || predicate.empty() || object.is_dropped ||
        (graph != nullptr && graph->is_dropped))
        return;
    Quad quad{subject.term(), iri(predicate), object.term(), std::nullopt, place.line};
    if (graph != nullptr) quad.graph = graph->term();
    sink_.quad(quad);
}

}  // namespace lodpress::rdf
