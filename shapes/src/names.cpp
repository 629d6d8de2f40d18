#include "names.hpp"

#include <algorithm>
#include <set>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "vocabulary.hpp"
#include "xsd/numbers.hpp"

namespace lodpress::shapes {
namespace {

constexpr std::size_t longest_literal = 100;
constexpr std::size_t longest_iri = 500;

std::string spell_iri(std::string_view iri, const rdf::Prefixes& prefixes) {
    const rdf::Prefix* best = nullptr;
    for (const rdf::Prefix& prefix : prefixes) {
        if (iri.starts_with(prefix.iri) && (best == nullptr || prefix.iri.size() > best->iri.size()))
            best = &prefix;
    }
    if (best == nullptr || iri == best->iri ||
        iri.find_first_of("/#", best->iri.size()) != std::string_view::npos) {
        return "<" + excerpt(iri, longest_iri) + ">";
    }
    return best->name + ":" + excerpt(iri.substr(best->iri.size()), longest_iri);
}

bool is_written_bare(const rdf::Term& literal) {
    if (literal.datatype == "xsd:boolean"_iri) return literal.text == "true" || literal.text == "false";
    return literal.datatype == "xsd:integer"_iri && literal.text.size() <= longest_literal &&
           xsd::parse_integer(literal.text);
}

/// Unlike excerpt(), shows white space as it is, since that may be the fault.
std::string quote(std::string_view text) {
    std::size_t end = std::min(text.size(), longest_literal);
    while (end < text.size() && !starts_character(text[end])) ++end;
    std::string quoted;
    append_json_string(quoted, text.substr(0, end));
    if (end < text.size()) quoted.insert(quoted.size() - 1, "…");
    return quoted;
}

}  // namespace

rdf::Prefixes with_standard_prefixes(const rdf::Prefixes& own) {
    const rdf::Prefixes standard{{"sh", std::string{"sh:"_iri}},
                                 {"xsd", std::string{"xsd:"_iri}},
                                 {"rdf", std::string{"rdf:"_iri}},
                                 {"rdfs", std::string{"rdfs:"_iri}},
                                 {"owl", std::string{"owl:"_iri}}};
    rdf::Prefixes prefixes;
    add_prefixes(prefixes, own);
    add_prefixes(prefixes, standard);
    return prefixes;
}

void add_prefixes(rdf::Prefixes& prefixes, const rdf::Prefixes& more) {
    std::set<std::string> taken;
    for (const rdf::Prefix& prefix : prefixes) taken.insert(prefix.name);
    for (const rdf::Prefix& prefix : more) {
        if (taken.insert(prefix.name).second) prefixes.push_back(prefix);
    }
}

std::string spell(const rdf::Term& term, const rdf::Prefixes& prefixes) {
    if (term.kind == rdf::Kind::iri) return spell_iri(term.text, prefixes);
    if (term.kind == rdf::Kind::blank) return "_:" + excerpt(term.text);
    if (is_written_bare(term)) return std::string{term.text};
    std::string spelt = quote(term.text);
    if (!term.language.empty()) spelt += "@" + excerpt(term.language);
    if (!term.datatype.empty()) spelt += "^^" + spell_iri(term.datatype, prefixes);
    return spelt;
}

}  // namespace lodpress::shapes
