#include "marc/headings.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "codes.hpp"
#include "lodpress/base/internal/text.hpp"
#include "marc/linking.hpp"
#include "marc/responsibility.hpp"
#include "marc/titles.hpp"
#include "node_values.hpp"
#include "punctuation.hpp"

namespace lodpress::records::marc {
namespace {

constexpr std::string_view subdivisions = "vxyz";
constexpr auto person_marks = std::to_array<Mark>({{"cdj", ", "}, {"gq", "("}});
constexpr auto body_marks = std::to_array<Mark>({{"be", ". "}, {"g", "("}});

bool is_meeting(const FieldValues& field) {
    return field.tag().ends_with("11");
}

bool is_body(const FieldValues& field) {
    return field.tag().ends_with("10") || is_meeting(field);
}

bool is_family(const FieldValues& field) {
    return field.tag().ends_with("00") && field.first_indicator() == '3';
}

/// A meeting's number, date and place, in the brackets that a record without punctuation leaves out.
std::string_view take_bare_occasion(FieldValues& field) {
    const std::size_t end = field.find("t");
    const auto is_bracketed = [](const Subfield& s) {
        return contains("ndc", {&s.code, 1}) && s.text.find_first_of("():") != std::string_view::npos;
    };
    const bool omits_marks = field.entry().leader_at(18) == 'c' || field.entry().leader_at(18) == 'n';
    if (!omits_marks || !is_body(field) || std::ranges::any_of(field.subfields().first(end), is_bracketed))
        return {};
    return field.take_joined("ndc", " : ", end);
}

/// The headings of the bodies above a subordinate one, nearest first.
std::string_view superiors(FieldValues& field) {
    const char unit = is_meeting(field) ? 'e' : 'b';
    if (!is_body(field) || !field.has({&unit, 1})) return {};
    std::string heading;
    std::string lines;
    for (const Subfield& subfield : field.subfields().first(field.find("t"))) {
        if (subfield.code == unit && !heading.empty())
            lines.insert(0, without_nonsort_marks(without_isbd(heading)).text + (lines.empty() ? "" : "\n"));
        if (subfield.code == unit || contains("acdgnq", {&subfield.code, 1}))
            field.append_punctuated(heading, subfield, body_marks);
    }
    return field.keep(lines);
}

std::string_view take_roles(FieldValues& field) {
    std::string roles;
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        // Converted records keep UNIMARC's numbers for roles, which are left out.
        if (field.is_free(index, is_meeting(field) ? "ij4" : "ei4") &&
            !is_digits(field.subfields()[index].text))
            append_role(roles, without_isbd(field.take(index)));
    }
    return field.keep(roles);
}

/// The language that a `$7` states of the heading.
std::string_view take_language(FieldValues& field) {
    constexpr std::string_view lead = "(dpeloe)";
    for (std::size_t index = 0; index < field.subfields().size(); ++index) {
        if (field.is_free(index, "7") && field.subfields()[index].text.starts_with(lead))
            return trim(field.take(index).substr(lead.size()));
    }
    return {};
}

/// `http://id.loc.gov` from a URI there.
std::string_view host_of(std::string_view uri) {
    return uri.substr(0, uri.find('/', std::string_view{"https://"}.size()));
}

/// Whether the URIs name the whole heading. Some libraries give each subdivision a URI of its own.
bool is_identified_whole(const FieldValues& field) {
    if (!field.has(subdivisions)) return true;
    std::vector<std::string> uris;
    for (const Subfield& subfield : field.subfields().subspan(field.find("01"))) {
        if (contains(subdivisions, {&subfield.code, 1})) return false;
        if (subfield.code != '0') continue;
        std::string uri = authority_uri(subfield.text);
        const auto is_rival = [&uri](const std::string& other) {
            return other != uri && host_of(other) == host_of(uri);
        };
        if (std::ranges::any_of(uris, is_rival)) return false;
        uris.push_back(std::move(uri));
    }
    return true;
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
        if (field.is_free(index, codes))
            append_part(text, "--", without_isbd(field.take(index), LastLetter::word));
    }
    return text.size() == heading.size() ? heading : field.keep(text);
}

std::string_view take_main_heading(FieldValues& field) {
    if (field.tag() == "654" || (field.tag() == "655" && field.first_indicator() == '0')) {
        field.take_joined("c");  // names the facet of the term after it
        return take_subdivided(field, {}, "ab");
    }
    if (field.tag() >= "640") {
        constexpr auto marks = std::to_array<Mark>({{"g", "("}});
        return without_isbd(field.take_punctuated("abcdfghjklmnopqrstu", marks), LastLetter::word);
    }
    std::string heading{field.tag() == "630" ? "" : take_name(field)};
    const std::string_view title =
        field.take_punctuated(is_meeting(field) ? "acdefghklnpqstu" : "abcdfghjklmnopqrstu", title_marks);
    if (!title.empty()) field.append_punctuated(heading, {.code = 't', .text = title}, title_marks);
    return without_isbd(field.keep(heading));
}

/// In 751 and 752; empty for the place of publication or production.
std::string_view take_role_of_place(FieldValues& field) {
    const std::string_view term = without_isbd(field.take_first('e'));
    const std::string_view relator = field.take_first('4');
    const std::string_view code = relator.substr(relator.rfind('/') + 1);
    const std::string words = to_lower(term);
    if (code == "pup" || code == "prp" || contains(words, "publication") || contains(words, "production"))
        return {};
    if (!term.empty() || code.empty()) return term;
    const std::string_view named = marc_term("place", code);
    return named.empty() ? "related place" : named;
}

/// What an added entry is to the resource, as a refinement of its path.
std::string_view standing_suffix(FieldValues& field, std::string_view roles) {
    if (field.tag().starts_with('1')) return {};
    const Standing standing = standing_of(roles);
    if (standing == Standing::copy || (standing != Standing::creator && field.has("5"))) return "#copy";
    const bool is_coauthor = standing == Standing::unstated && field.tag() == "700" &&
                             is_named_as_coauthor(field.entry(), field.peek("a"));
    return standing == Standing::creator || is_coauthor ? "#creator" : "";
}

}  // namespace

std::string_view take_uris(FieldValues& field, std::string_view code, std::size_t end) {
    std::string uris;
    for (std::size_t index = 0; index < std::min(end, field.subfields().size()); ++index) {
        if (!field.is_free(index, code)) continue;
        const std::string uri = authority_uri(field.subfields()[index].text);
        if (uri.empty()) continue;
        field.take(index);
        if (uris.empty() || std::ranges::count(split(uris, '\n'), uri) == 0) append_part(uris, "\n", uri);
    }
    return field.keep(uris);
}

std::string_view take_name(FieldValues& field) {
    const std::string_view occasion = take_bare_occasion(field);
    const std::span<const Mark> marks = is_body(field) ? std::span<const Mark>{body_marks} : person_marks;
    const std::string_view name =
        field.take_punctuated(is_meeting(field) ? "acdegnq" : "abcdgjnq", marks,
                              field.find(field.tag() < "600" || field.tag() >= "700" ? "t" : "tkp"));
    return occasion.empty() ? name : field.keep(std::string{name}.append(" (").append(occasion).append(")"));
}

void read_name(FieldValues& field) {
    if (field.has("t") && field.tag().starts_with('7')) return read_related(field);
    const std::string_view name = without_isbd(take_name(field));
    if (name.empty()) return;
    const std::string_view roles = take_roles(field);
    const std::string_view affiliation = without_isbd(field.take_joined("u", "; "));
    // After a title a link is the work's, and after "Follower of" it is the master's.
    const bool is_attributed = field.tag().ends_with("00") && field.has("j");
    const std::size_t end = is_attributed ? 0 : field.find("t");
    const std::string_view authority = take_uris(field, "0", end);
    const std::string_view same_as = take_uris(field, "1", end);
    const std::string_view language = take_language(field);
    field.take_first('2');
    Value& value = field.add(standing_suffix(field, roles), name);
    value.language = language;
    value.roles = roles;
    value.affiliation = affiliation;
    value.authority = authority;
    value.same_as = same_as;
    value.superior = superiors(field);
    value.is_family = is_family(field);
    field.add('t', without_isbd(field.take_punctuated("fklnpt", title_marks)));
}

void read_subject(FieldValues& field) {
    const std::string_view main = take_main_heading(field);
    const std::string_view heading = take_subdivided(field, main, subdivisions);
    if (heading.empty()) return;
    const std::string_view scheme = take_scheme(field);
    const std::string_view language = take_language(field);
    const bool is_whole = is_identified_whole(field);
    const std::string_view authority = is_whole ? take_uris(field, "0") : std::string_view{};
    const std::string_view same_as = is_whole ? take_uris(field, "1") : std::string_view{};

    Value& value = field.add("", heading);
    value.language = language;
    value.scheme = scheme;
    value.authority = authority;
    value.same_as = same_as;
    value.is_family = is_family(field);
    if (field.tag() < "630" && !field.has("tvxyz")) value.superior = superiors(field);
    if (field.tag() == "630") set_nonfiling(value, field.first_indicator());
    if (field.tag() != "651") return;
    // FAST writes a town as a subdivision of its state, so there the whole heading is the place.
    const bool is_place = !field.has("vxy");
    const std::string_view of_place = is_place ? authority : take_uris(field, "0", field.find(subdivisions));
    Value& place = field.add("/place", is_place ? heading : main);
    place.language = language;
    place.authority = of_place;
    if (is_place) place.same_as = same_as;
}

void read_subject_chain(FieldValues& field) {
    const bool is_gnd = field.has("D") || contains(field.peek("0"), "(DE-");
    if (!field.has("a") || (!is_gnd && !field.has("A"))) return;
    const std::string_view kind = field.take_first(field.has("D") ? 'D' : 'A');
    constexpr auto marks = std::to_array<Mark>({{"cd", ", "}, {"gz", "("}, {"ptx", ". "}});
    const std::string_view heading =
        field.take_punctuated(letters, kind == "b" ? std::span<const Mark>{body_marks} : marks);
    const std::string_view authority = take_uris(field, "0");
    field.take_first('2');
    // Without a link to the GND, `f` is a form and `z` a time.
    std::string_view path = "$a#heading";
    if (!field.has("D") && (kind == "f" || kind == "z")) path = kind == "f" ? "$a#genre" : "$a#period";
    Value& value = field.add(path, heading);
    value.scheme = is_gnd ? "gnd" : "";
    value.authority = authority;
}

void read_place(FieldValues& field) {
    const std::string_view name = take_subdivided(field, {}, "abcdfgh");
    if (name.empty()) return;
    field.take_first('2');
    const std::string_view authority = take_uris(field, "0");
    const std::string_view same_as = take_uris(field, "1");
    if (const std::string_view role = field.tag() == "662" ? "" : take_role_of_place(field); !role.empty()) {
        field.add("#other", field.join(role, ": ", name));
        return;
    }
    Value& value = field.add("", name);
    value.authority = authority;
    value.same_as = same_as;
}

}  // namespace lodpress::records::marc
