#include <doctest/doctest.h>
#include <rapidcheck.h>

#include <sstream>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/rdf/reader.hpp"
#include "lodpress/rdf/writer.hpp"
#include "support/isomorphism.hpp"

namespace lodpress::rdf {
namespace {

using Texts = std::vector<std::string>;
using namespace std::string_literals;

std::string one_of(const Texts& choices) {
    return *rc::gen::elementOf(choices);
}

std::size_t below(std::size_t limit) {
    return *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, limit));
}

std::string some_of(const Texts& pieces) {
    std::string text;
    for (std::size_t count = below(5); count > 0; --count) text += one_of(pieces);
    return text;
}

/// What a graph may have, beyond what every syntax can hold.
enum class Hostility : std::uint8_t { fits_xml, any_rdf, not_rdf };

class GraphMaker {
public:
    explicit GraphMaker(Hostility hostility) : hostility_{hostility} {}

    Graph graph() {
        for (std::size_t count = below(14); count > 0; --count) {
            const Id subject = node();
            const Id property = predicate();
            builder_.add(subject, property, below(2) == 0 ? node() : value());
        }
        return builder_.build();
    }

private:
    [[nodiscard]] std::string any_iri() const {
        Texts pieces{"a", "B", "1", "-", "_", ".",       "..", "/",  "//", "#", "?", "%20",
                     "%", ":", "&", "'", "é", "e\u0301", "한", "😀", "@",  ";", ","};
        if (hostility_ == Hostility::not_rdf)
            pieces.insert(pieces.end(), {" ", "> <a:b", "\\", "\n", "{", "\xFF"});
        return one_of({"http://e.example/", "http://e.example/ns#", "http://e.example/GO_",
                       "geo:", "urn:x:", "title:", "ex:", "datatype:"}) +
               some_of(pieces);
    }

    Id node() {
        if (below(8) == 0) return builder_.intern(iri("rdf:nil"_iri));
        if (below(2) == 0)
            return builder_.intern(iri(below(2) == 0 ? any_iri() : "http://e.example/" + one_of({"a", "b"})));
        return builder_.intern(
            blank(one_of({"b1", "B1", "xb1", "b2", "a.b", "a b", "_a_20b", "1", "", "é", "genid1"})));
    }

    Id predicate() {
        if (below(2) == 0)
            return builder_.intern(iri(hostility_ == Hostility::fits_xml ? any_iri() + "p" : any_iri()));
        const std::string rdf{"rdf:"_iri};
        return builder_.intern(iri(one_of({rdf + "type", rdf + "first", rdf + "rest", rdf + "nil", rdf + "_1",
                                           "http://e.example/title", "http://e.example/year",
                                           "http://e.example/about", "http://e.example/short",
                                           hostility_ == Hostility::fits_xml ? rdf + "value" : rdf + "li"})));
    }

    Id value() {
        Texts pieces{"\"",      "\"\"\"", "'",      "\\",        "\\u0041", "\n",
                     "\r",      "\t",     " ",      "1",         "0",       "-",
                     ".",       "true",   "<a>",    "]]>",       "&amp;",   "1 . <a:a> <a:b> <a:c>",
                     "\u2028",  "\u0085", "\uFDD0", "\uFDD0@en", "\uFEFF",  "😀",
                     "e\u0301", "\x7F",   "@id",    "_:b"};
        if (hostility_ != Hostility::fits_xml) pieces.insert(pieces.end(), {"\0"s, "\b", "\x1B", "\uFFFF"});
        if (hostility_ == Hostility::not_rdf) pieces.insert(pieces.end(), {"\xC0\x80", "\xED\xA0\x80"});
        const std::string text = some_of(pieces);
        if (below(3) == 0) return builder_.intern(literal(text));
        if (below(3) == 0) {
            return builder_.intern(
                literal(text, one_of({"en", "en-US", "x-a-very-long-language-tag",
                                      hostility_ == Hostility::not_rdf ? "en ." : "de-1901"})));
        }
        return builder_.intern(typed(
            text,
            one_of({std::string{"xsd:integer"_iri}, std::string{"xsd:boolean"_iri},
                    std::string{"xsd:double"_iri}, std::string{"rdf:"_iri} + "XMLLiteral", any_iri()})));
    }

    Hostility hostility_;
    GraphBuilder builder_;
};

Style hostile_style() {
    return {.prefixes = {{"ex", "http://e.example/"},
                         {"", "http://e.example/ns#"},
                         {"GO", "http://e.example/GO_"},
                         {"geo", "http://geo.example/"},
                         {"true1", "urn:x:"},
                         {"rdf", std::string{"rdf:"_iri}},
                         {"ex", "http://twice.example/"},
                         {"not a name", "ex:"}},
            .json_keys = {{"title", "http://e.example/title", JsonForm::strings},
                          {"year", "http://e.example/year", JsonForm::integers},
                          {"record", "http://e.example/about", JsonForm::referrers},
                          {"ex:short", "http://e.example/short", JsonForm::strings},
                          {"geo", "http://e.example/a"}}};
}

std::string streamed(const Graph& graph, Syntax syntax) {
    std::ostringstream out;
    Writer writer{out, syntax, hostile_style()};
    writer.write(graph);
    writer.write(graph);
    writer.finish();
    return out.str();
}

void survives(Syntax syntax, Hostility hostility, bool may_be_refused) {
    CHECK(rc::check([&] {
        const Graph graph = GraphMaker{hostility}.graph();
        Texts documents;
        try {
            documents = {to_string(graph, syntax), to_string(graph, syntax, hostile_style()),
                         streamed(graph, syntax)};
        } catch (const Error&) {
            if (!may_be_refused) throw;
        }
        for (const std::string& document : documents) {
            RC_LOG() << document;
            RC_ASSERT(test::isomorphic(parse(document, syntax), graph));
        }
    }));
}

TEST_CASE("any RDF survives writing and reading") {
    for (const Syntax syntax :
         {Syntax::turtle, Syntax::trig, Syntax::jsonld, Syntax::ntriples, Syntax::nquads})
        survives(syntax, Hostility::any_rdf, false);
}

TEST_CASE("RDF/XML keeps what XML can hold, and refuses the rest") {
    survives(Syntax::rdfxml, Hostility::fits_xml, false);
    survives(Syntax::rdfxml, Hostility::any_rdf, true);
}

TEST_CASE("a term that is not RDF is refused, and never changes the graph") {
    for (const Syntax syntax : {Syntax::turtle, Syntax::jsonld, Syntax::ntriples, Syntax::rdfxml})
        survives(syntax, Hostility::not_rdf, true);
}

}  // namespace
}  // namespace lodpress::rdf
