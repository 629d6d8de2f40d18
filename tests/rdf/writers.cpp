#include <doctest/doctest.h>

#include <sstream>

#include "lodpress/base/error.hpp"
#include "lodpress/rdf/reader.hpp"
#include "lodpress/rdf/writer.hpp"

namespace lodpress::rdf {
namespace {

Graph turtle(const std::string& text) {
    return parse("@prefix : <http://e.example/> .\n" + text, Syntax::turtle);
}

Style style() {
    return {.prefixes = {{"e", "http://e.example/"}, {"unused", "http://unused.example/"}},
            .json_keys = {{"title", "http://e.example/title", JsonForm::strings},
                          {"year", "http://e.example/year", JsonForm::integers},
                          {"creator", "http://e.example/creator"},
                          {"record", "http://e.example/topic", JsonForm::referrers}}};
}

const std::string record = R"(
    :r a :Book ; :title "A", "B"@fr ; :year 2004 ; :editor :p ; :creator :p .
    :p :title "Ada" .
    :c :topic :r .)";

TEST_CASE("Turtle is grouped, prefixed and nested") {
    CHECK(to_string(turtle(":s a :T ; :p 1, 'x' ; :q [ :in ( :a :b ) ] ; :r _:n . :t :r _:n ."),
                    Syntax::turtle, style()) ==
          R"(@prefix e: <http://e.example/> .

e:s
    a e:T ;
    e:p 1, "x" ;
    e:q [
        e:in ( e:a e:b )
    ] ;
    e:r _:n .

e:t
    e:r _:n .
)");
}

TEST_CASE("JSON-LD nests a record, and gives each key one form") {
    Style linked = style();
    linked.context_url = "http://e.example/context.jsonld";
    CHECK(to_string(turtle(record), Syntax::jsonld, linked) == R"({
  "@context": "http://e.example/context.jsonld",
  "@id": "http://e.example/r",
  "@type": ["e:Book"],
  "title": ["A"],
  "e:title": [{"@value": "B", "@language": "fr"}],
  "year": [2004],
  "e:editor": [{"@id": "http://e.example/p", "title": ["Ada"]}],
  "creator": [{"@id": "http://e.example/p", "title": ["Ada"]}],
  "record": [{"@id": "http://e.example/c", "e:topic": [{"@id": "http://e.example/r"}]}]
}
)");
}

TEST_CASE("a large node is not repeated at every mention") {
    std::string text = ":s :p0 :big . :big :text '" + std::string(100'000, 'x') + "' .";
    for (int i = 1; i < 100; ++i) text += " :s :p" + std::to_string(i) + " :big .";
    CHECK(to_string(turtle(text), Syntax::jsonld).size() < 120'000);
}

TEST_CASE("N-Quads names the graph") {
    CHECK(to_string(turtle("<x:s> <x:p> <x:o> ."), Syntax::nquads, {.graph = "x:g"}) ==
          "<x:s> <x:p> <x:o> <x:g> .\n");
}

TEST_CASE("an empty graph is a valid document") {
    for (const Syntax syntax : {Syntax::turtle, Syntax::jsonld, Syntax::ntriples, Syntax::rdfxml}) {
        std::ostringstream out;
        Writer{out, syntax, style()}.write({});
        CHECK(parse(out.str(), syntax).empty());
        CHECK(parse(to_string({}, syntax, style()), syntax).empty());
    }
}

TEST_CASE("what a syntax cannot hold is refused by name") {
    CHECK_THROWS_WITH_AS(to_string(turtle(":s <http://e.example/1> 1 ."), Syntax::rdfxml),
                         "RDF/XML cannot hold the property <http://e.example/1>; the other formats can",
                         Error);
    CHECK_THROWS_AS(to_string(turtle(R"(:s :p "\u0001" .)"), Syntax::rdfxml), Error);
    GraphBuilder builder;
    builder.add(literal("s"), iri("x:p"), iri("x:o"));
    const Graph graph = builder.build();
    for (const Syntax syntax :
         {Syntax::turtle, Syntax::jsonld, Syntax::ntriples, Syntax::rdfxml, Syntax::trig}) {
        CHECK_THROWS_AS(to_string(graph, syntax), Error);
    }
}

TEST_CASE("a stream that fails is an error") {
    std::ostringstream out;
    Writer writer{out, Syntax::ntriples};
    out.setstate(std::ios::badbit);
    CHECK_THROWS_AS(writer.write(turtle(record)), Error);
}

}  // namespace
}  // namespace lodpress::rdf
