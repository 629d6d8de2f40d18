#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>

#include "constraints/families.hpp"
#include "lodpress/base/internal/text.hpp"
#include "names.hpp"
#include "patterns/pattern.hpp"
#include "patterns/xpath.hpp"

namespace lodpress::shapes {
namespace {

template <typename Compare>
void read_length(ShapeReader& reader, std::string_view name, std::string_view words, Compare is_within) {
    const rdf::Triple* parameter = reader.one(name);
    if (parameter == nullptr) return;
    const std::size_t bound = reader.count(*parameter);
    reader.add(*parameter, fmt::format("must be {} {} long", words, counted(bound, "character")),
               on_each_term([bound, is_within](const rdf::Term& term) {
                   const auto length =
                       static_cast<std::size_t>(std::ranges::count_if(term.text, starts_character));
                   return term.kind != rdf::Kind::blank && is_within(length, bound);
               }));
}

Pattern compile_pattern(ShapeReader& reader, const rdf::Triple& parameter, std::string_view flags) {
    const std::string_view source = reader.string(parameter);
    try {
        const Translation translation = translate_xpath(source, flags);
        if (!translation.needless_escape.empty()) {
            reader.warn(parameter,
                        fmt::format("has {} in its pattern, which is read without the backslash; stricter "
                                    "validators refuse it",
                                    translation.needless_escape));
        }
        return Pattern{translation.pcre};
    } catch (const Error& error) {
        reader.graph().refuse(parameter,
                              fmt::format("its sh:pattern {} is not an XPath regular expression: {}",
                                          reader.spell(parameter), error.what()));
    }
}

void read_pattern(ShapeReader& reader) {
    const rdf::Triple* parameter = reader.one("pattern");
    const rdf::Triple* flags_parameter = reader.one("flags");
    const std::string_view flags = flags_parameter == nullptr ? "" : reader.string(*flags_parameter);
    if (parameter == nullptr) return;
    const auto matches = [pattern = compile_pattern(reader, *parameter, flags), parameter,
                          &shapes = reader.graph()](const rdf::Term& term) {
        if (term.kind == rdf::Kind::blank) return false;
        if (const auto is_found = pattern.is_found_in(term.text)) return *is_found;
        throw Error{
            shapes.at(*parameter,
                      fmt::format("the sh:pattern of {} passes the limit on backtracking with the value {}; "
                                  "simplify the pattern",
                                  shapes.shape_name(parameter->subject), spell(term, shapes.prefixes())))};
    };
    const std::string with_flags = flags.empty() ? "" : fmt::format(" with the flags \"{}\"", flags);
    reader.add(*parameter, "must match " + reader.spell(*parameter) + with_flags, on_each_term(matches));
}

/// Basic filtering, as in RFC 4647.
bool language_matches(std::string_view tag, std::string_view range) {
    if (tag.empty()) return false;
    return range == "*" || (equal_ignoring_case(tag.substr(0, range.size()), range) &&
                            (tag.size() == range.size() || tag[range.size()] == '-'));
}

void read_language_in(ShapeReader& reader, const rdf::Triple& parameter) {
    std::vector<std::string_view> ranges;
    for (const rdf::Triple& member : reader.members(parameter)) ranges.push_back(reader.string(member));
    reader.add(parameter, "must be in one of the languages " + reader.spell(parameter),
               on_each_term([ranges](const rdf::Term& term) {
                   return std::ranges::any_of(ranges, std::bind_front(language_matches, term.language));
               }));
}

void check_unique_languages(Visit& visit) {
    if (visit.values().size() < 2) return;
    std::map<std::string, Values> by_language;
    for (const Value& value : visit.values()) {
        const std::string_view language = visit.data().term(value.node).language;
        if (!language.empty()) by_language[to_lower(language)].push_back(value);
    }
    for (const auto& [language, values] : by_language) {
        if (values.size() > 1)
            visit.fail(values.size(), values[1].statement, visit.data().term(values[0].node).language);
    }
}

}  // namespace

void read_string_constraints(ShapeReader& reader) {
    read_length(reader, "minLength", "at least", std::greater_equal{});
    read_length(reader, "maxLength", "at most", std::less_equal{});
    read_pattern(reader);
    if (const rdf::Triple* parameter = reader.one("languageIn")) read_language_in(reader, *parameter);
    if (const rdf::Triple* parameter = reader.one("uniqueLang")) {
        reader.require_path(*parameter);
        if (reader.is_true(parameter)) {
            reader.add(*parameter, "must have at most 1 value in each language",
                       on_all_values(check_unique_languages));
        }
    }
}

}  // namespace lodpress::shapes
