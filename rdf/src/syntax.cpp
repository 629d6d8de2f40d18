#include "lodpress/rdf/syntax.hpp"

#include <algorithm>
#include <array>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::rdf {
namespace {

struct Spelling {
    std::string_view text;
    Syntax syntax;
};

/// Names and extensions: either is taken for the other.
constexpr std::array<Spelling, 16> spellings{{
    {"turtle", Syntax::turtle},
    {"ttl", Syntax::turtle},
    {"jsonld", Syntax::jsonld},
    {"json-ld", Syntax::jsonld},
    {"json", Syntax::jsonld},
    {"ntriples", Syntax::ntriples},
    {"n-triples", Syntax::ntriples},
    {"nt", Syntax::ntriples},
    {"nquads", Syntax::nquads},
    {"n-quads", Syntax::nquads},
    {"nq", Syntax::nquads},
    {"rdfxml", Syntax::rdfxml},
    {"rdf/xml", Syntax::rdfxml},
    {"rdf", Syntax::rdfxml},
    {"xml", Syntax::rdfxml},
    {"trig", Syntax::trig},
}};

std::optional<Syntax> find_syntax(std::string_view text) {
    const auto* found = std::ranges::find_if(
        spellings, [&](const Spelling& spelling) { return equal_ignoring_case(spelling.text, text); });
    if (found == spellings.end()) return std::nullopt;
    return found->syntax;
}

}  // namespace

Syntax syntax_named(std::string_view name) {
    if (const auto syntax = find_syntax(name)) return *syntax;
    throw Error{"\"" + excerpt(name) +
                "\" is not an RDF format; use turtle, jsonld, ntriples, nquads, trig or rdfxml"};
}

std::optional<Syntax> syntax_of(const std::filesystem::path& path) {
    const bool is_packed = equal_ignoring_case(path.extension().string(), ".gz");
    const std::string extension = (is_packed ? path.stem() : path).extension().string();
    if (extension.empty()) return std::nullopt;
    return find_syntax(std::string_view{extension}.substr(1));
}

std::string_view media_type(Syntax syntax) {
    switch (syntax) {
        case Syntax::turtle: return "text/turtle";
        case Syntax::jsonld: return "application/ld+json";
        case Syntax::ntriples: return "application/n-triples";
        case Syntax::nquads: return "application/n-quads";
        case Syntax::rdfxml: return "application/rdf+xml";
        case Syntax::trig: return "application/trig";
    }
    return {};
}

}  // namespace lodpress::rdf
