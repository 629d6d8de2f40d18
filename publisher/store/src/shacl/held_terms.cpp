#include "shacl/held_terms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/scan.hpp"
#include "lodpress/base/internal/text.hpp"
#include "translation/terms.hpp"

namespace lodpress::store {
namespace {

constexpr std::string_view key_start = "urn:x-lodpress:key:";
constexpr std::array time_types{"xsd:date"_iri,       "xsd:dateTime"_iri,  "xsd:time"_iri, "xsd:gYear"_iri,
                                "xsd:gYearMonth"_iri, "xsd:gMonthDay"_iri, "xsd:gDay"_iri, "xsd:gMonth"_iri};
constexpr std::array always_changed_types{"xsd:double"_iri,          "xsd:float"_iri,
                                          "xsd:dateTimeStamp"_iri,   "xsd:duration"_iri,
                                          "xsd:dayTimeDuration"_iri, "xsd:yearMonthDuration"_iri};

bool is_shortest_number(std::string_view text) {
    if (text == "-0") return false;
    if (text.starts_with('-')) text.remove_prefix(1);
    const std::string_view whole = text.substr(0, text.find('.'));
    if (whole.empty() || !is_digits(whole) || (whole.size() > 1 && whole.front() == '0')) return false;
    return whole.size() == text.size() || (text.back() != '0' && text.back() != '.');
}

bool is_shortest_time(std::string_view text) {
    return !contains(text, ".") && !contains(text, "24:00:00") && !text.starts_with("-0000") &&
           !text.ends_with("+00:00") && !text.ends_with("-00:00");
}

/// Errs towards no, since a key costs only one statement.
bool is_surely_an_iri(std::string_view iri) {
    const std::size_t colon = iri.find(':');
    const auto fits_in_name = [](char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '.'; };
    if (colon == std::string_view::npos || !is_letter(iri.front()) ||
        !std::ranges::all_of(iri.substr(0, colon), fits_in_name) ||
        contains(iri.substr(std::min(iri.find('#'), iri.size() - 1) + 1), "#"))
        return false;
    if (iri.substr(colon).starts_with("://")) {
        const std::string_view rest = iri.substr(colon + 3);
        const auto* end = std::ranges::find_if_not(rest, fits_in_name);
        if (end != rest.end() && *end != '/') return false;
    }
    const auto is_hex = [&](std::size_t i) {
        return i < iri.size() && (is_digit(iri[i]) || (to_lower(iri[i]) >= 'a' && to_lower(iri[i]) <= 'f'));
    };
    const auto is_unusual = [](Bytes c) {
        return not_in_iris(c) | (c >= 0x7F) | (c == '[') | (c == ']') | (c == '%');
    };
    for (std::size_t i = 0; (i = find_byte(iri, i, is_unusual)) < iri.size(); ++i) {
        if (iri[i] != '%' || !is_hex(i + 1) || !is_hex(i + 2)) return false;
    }
    return true;
}

/// A language, and perhaps a region.
bool is_surely_a_tag(std::string_view tag) {
    const std::string_view language = tag.substr(0, tag.find('-'));
    const std::string_view rest = tag.substr(language.size());
    return (language.size() == 2 || language.size() == 3) && std::ranges::all_of(language, is_letter) &&
           (rest.empty() || (rest.size() == 3 && is_letter(rest[1]) && is_letter(rest[2])));
}

void append_iri(std::string& out, std::string_view start, std::string_view iri) {
    out.append("<").append(start);
    for (const char c : iri) {
        if (static_cast<unsigned char>(c) <= ' ' || c == '>' || c == '\\') {
            out += fmt::format("\\u{:04X}", static_cast<unsigned>(c));
        } else {
            out += c;
        }
    }
    out += '>';
}

}  // namespace

bool is_disguised(const rdf::Term& term) {
    if (!term.datatype.starts_with("xsd:"_iri)) return false;
    if (term.datatype == "xsd:integer"_iri || term.datatype == "xsd:decimal"_iri)
        return !is_shortest_number(term.text);
    if (term.datatype == "xsd:boolean"_iri) return term.text != "true" && term.text != "false";
    if (std::ranges::count(time_types, term.datatype) != 0) return !is_shortest_time(term.text);
    return is_integer_type(term.datatype) || std::ranges::count(always_changed_types, term.datatype) != 0;
}

std::string held_spelling(const rdf::Term& term) {
    if (term.kind == rdf::Kind::blank) return "_:" + std::string{term.text};
    std::string text;
    if (term.kind == rdf::Kind::iri) {
        append_iri(text, "", term.text);
        return text;
    }
    append_json_string(text, term.text);
    if (!term.language.empty()) text.append("@").append(term.language);
    if (!term.datatype.empty())
        append_iri(text.append("^^"), is_disguised(term) ? disguise : "", term.datatype);
    return text;
}

bool can_be_named(const rdf::Term& term) {
    if (term.kind != rdf::Kind::literal) return term.kind == rdf::Kind::iri && is_surely_an_iri(term.text);
    return (term.datatype.empty() || is_surely_an_iri(term.datatype)) &&
           (term.language.empty() || is_surely_a_tag(term.language));
}

std::size_t HeldTerms::number_of(const rdf::Term& term) {
    const auto [entry, is_new] = numbers_.try_emplace(held_spelling(term), numbered_.size());
    if (is_new) {
        numbered_.push_back(term);
        has_key_.push_back(false);
    }
    return entry->second;
}

std::string HeldTerms::spell(const rdf::Term& term) {
    if (term.kind == rdf::Kind::blank) return fmt::format("_:b{}", number_of(term));
    if (!term.language.empty()) tags_[to_lower(term.language)].emplace(term.language);
    has_disguised_ = has_disguised_ || is_disguised(term);
    return held_spelling(term);
}

void HeldTerms::add_key(const rdf::Term& term, std::string& quads) {
    const std::size_t number = number_of(term);
    if (has_key_[number]) return;
    has_key_[number] = true;
    quads += fmt::format("<{0}{1}> {2} {3} {2} .\n", key_start, number, keys_name, spell(term));
}

std::string HeldTerms::key_of(const rdf::Term& term) const {
    if (numbers_.empty() || can_be_named(term)) return {};
    const auto found = numbers_.find(held_spelling(term));
    if (found == numbers_.end() || !has_key_[found->second]) return {};
    return fmt::format("<{}{}>", key_start, found->second);
}

rdf::Term HeldTerms::keyed(std::string_view key) const {
    return numbered_.at(parse_number<std::size_t>(key.substr(key_start.size())).value_or(0));
}

rdf::Term HeldTerms::restored(rdf::Term literal, const rdf::Graph& data) const {
    if (literal.datatype.starts_with(disguise)) literal.datatype.remove_prefix(disguise.size());
    const auto spellings = tags_.find(literal.language);
    if (spellings == tags_.end()) return literal;
    for (const std::string& tag : spellings->second) {
        literal.language = tag;
        if (data.find(literal)) break;
    }
    return literal;
}

}  // namespace lodpress::store
