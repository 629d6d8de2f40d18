#include "marc/headings.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "links.hpp"
#include "lodpress/base/internal/text.hpp"
#include "punctuation.hpp"

namespace lodpress::records::marc {
namespace {

constexpr std::string_view subdivisions = "vxyz";

/// The URI that a `$0` or `$1` is or stands for; empty if it is some library's own number.
std::string_view uri_of(FieldValues& field, std::string_view text) {
    struct Authority {
        std::string_view prefix, kept, base;
    };
    static constexpr std::array<Authority, 8> authorities{{
        {"(OCoLC)fst", "", "http://id.worldcat.org/fast/"},
        {"(DLC)sh", "sh", "http://id.loc.gov/authorities/subjects/"},
        {"(DLC)gf", "gf", "http://id.loc.gov/authorities/genreForms/"},
        {"(DLC)n", "n", "http://id.loc.gov/authorities/names/"},
        {"(DNLM)D", "D", "http://id.nlm.nih.gov/mesh/"},
        {"(DE-588)", "", "https://d-nb.info/gnd/"},
        {"(isni)", "", "https://isni.org/isni/"},
        {"(orcid)", "", "https://orcid.org/"},
    }};
    if (text.starts_with("(uri)")) text = trim(text.substr(5));
    if (text.ends_with('.') || text.ends_with(',')) text.remove_suffix(1);
    if (starts_with_http(text)) return text;
    for (const Authority& authority : authorities) {
        if (!text.starts_with(authority.prefix)) continue;
        std::string number{text.substr(authority.prefix.size() - authority.kept.size())};
        std::erase(number, ' ');
        if (authority.prefix.ends_with("fst")) number.erase(0, number.find_first_not_of('0'));
        if (starts_with_http(number)) return field.keep(number);
        return number.empty() ? std::string_view{} : field.keep(std::string{authority.base} + number);
    }
    return {};
}

std::string_view take_uri(FieldValues& field, std::string_view code, std::size_t from = 0) {
    for (std::size_t index = from; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, code)) continue;
        const std::string_view uri = uri_of(field, field.subfields()[index].text);
        if (uri.empty()) continue;
        field.take(index);
        return uri;
    }
    return {};
}

bool is_meeting(const FieldValues& field) {
    return field.tag().ends_with("11");
}

std::string_view take_roles(FieldValues& field) {
    std::string roles;
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, is_meeting(field) ? "ij4" : "ei4")) continue;
        if (!roles.empty()) roles += '\n';
        roles += without_isbd(field.take(index));
    }
    return field.keep(roles);
}

/// Whether a URI names the whole heading. Some libraries give each subdivision a URI of its own.
bool is_identified_whole(const FieldValues& field) {
    const auto subfields = field.subfields();
    const auto after_link = subfields.subspan(field.find("01"));
    return std::ranges::none_of(after_link,
                                [](const Subfield& s) { return contains(subdivisions, {&s.code, 1}); }) &&
           (!field.has(subdivisions) || std::ranges::count(subfields, '0', &Subfield::code) <= 1);
}

std::string_view take_scheme(FieldValues& field) {
    constexpr std::array<std::string_view, 7> by_indicator{"lcsh", "lcshac", "mesh", "nal", "", "csh", "rvm"};
    const std::string_view named = without_isbd(field.take_first('2'), LastLetter::word);
    const auto index = static_cast<std::size_t>(field.second_indicator() - '0');
    // In 654 and beyond 657 the second indicator is blank.
    return named.empty() && index < by_indicator.size() ? by_indicator.at(index) : named;
}

/// Takes the subfields with these codes as further parts of `heading`, each after "--".
std::string_view take_subdivided(FieldValues& field, std::string_view heading, std::string_view codes) {
    std::string text{heading};
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (!field.is_free(index, codes)) continue;
        const std::string_view part = without_isbd(field.take(index), LastLetter::word);
        if (!text.empty() && !part.empty()) text += "--";
        text += part;
    }
    return text.size() == heading.size() ? heading : field.keep(text);
}

std::string_view series_name_codes(std::string_view tag) {
    if (tag == "490") return "a";
    return tag.starts_with('7') ? "ast" : "abcdfgklmnopqrst";
}

std::string_view relation_suffix(const FieldValues& field) {
    const bool is_analytic = field.tag() < "760" && field.second_indicator() == '2';
    return is_analytic ? "/part" : "/work";
}

}  // namespace

std::string_view take_authority(FieldValues& field) {
    return take_uri(field, "0");
}

void read_name(FieldValues& field) {
    if (field.has("t") && field.tag().starts_with('7')) return read_related(field);
    const std::string_view codes = is_meeting(field) ? "acdegnq" : "abcdgjnq";
    const std::string_view name = without_isbd(field.take_joined(codes, " ", field.find("t")));
    if (name.empty()) return;
    const std::string_view roles = take_roles(field);
    const std::string_view affiliation = without_isbd(field.take_joined("u", "; "));
    const std::string_view authority = take_authority(field);
    const std::string_view same_as = take_uri(field, "1");
    field.take_first('2');
    Value& value = field.add("", name);
    value.roles = roles;
    value.affiliation = affiliation;
    value.authority = authority;
    value.same_as = same_as;
    field.add('t', without_isbd(field.take_joined("fklnpt")));
}

void read_subject(FieldValues& field) {
    const bool is_name = field.tag() < "640";
    const bool is_faceted = field.tag() == "654" || (field.tag() == "655" && field.first_indicator() == '0');
    std::string_view main;
    if (is_faceted) {
        field.take_joined("c");  // names the facet of the term after it
        main = take_subdivided(field, {}, "ab");
    } else {
        const std::string_view codes = is_meeting(field) ? "acdefghklnpqstu" : "abcdfghjklmnopqrstu";
        main = without_isbd(field.take_joined(codes), is_name ? LastLetter::initial : LastLetter::word);
    }
    const std::string_view heading = take_subdivided(field, main, subdivisions);
    if (heading.empty()) return;
    const std::string_view scheme = take_scheme(field);
    const bool is_whole = is_identified_whole(field);
    const std::string_view authority = is_whole ? take_authority(field) : std::string_view{};
    const std::string_view same_as = is_whole ? take_uri(field, "1") : std::string_view{};

    Value& value = field.add("", heading);
    value.scheme = scheme;
    value.authority = authority;
    value.same_as = same_as;
    if (field.tag() != "651") return;
    // FAST writes a town as a subdivision of its state, so there the whole heading is the place.
    field.add("/place", field.has("vxy") ? main : heading);
}

void read_place(FieldValues& field) {
    const std::string_view name = take_subdivided(field, {}, "abcdfgh");
    if (name.empty()) return;
    field.take_first('2');
    const std::string_view authority = take_authority(field);
    field.add("", name).authority = authority;
}

void read_series(FieldValues& field) {
    std::string statement;
    for (const Subfield& subfield : field.subfields()) {
        if (!is_lower(subfield.code) && subfield.code != '3') continue;
        if (!statement.empty()) statement += ' ';
        statement += subfield.text;
    }
    const std::string_view name = without_isbd(field.take_joined(series_name_codes(field.tag())));
    const std::string_view authority = name.empty() ? name : take_authority(field);
    field.add("", name).authority = authority;

    const bool says_more = !field.take_joined(letters).empty();
    if (!field.take_first('3').empty() || says_more)
        field.add("/statement", field.keep(without_isbd(statement)));
}

void read_related(FieldValues& field) {
    const std::string_view label = without_isbd(field.take_joined(letters));
    const std::string_view part = field.take_first('3');
    const std::string_view authority = take_authority(field);
    const std::string_view same_as = take_uri(field, "1");
    const std::string_view text = label.empty() ? same_as : field.join(part, " ", label);
    Value& value = field.add(field.tag() < "760" ? relation_suffix(field) : "", text);
    value.same_as = same_as.empty() ? authority : same_as;
}

}  // namespace lodpress::records::marc
