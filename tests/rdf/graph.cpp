#include "lodpress/rdf/graph.hpp"

#include <doctest/doctest.h>

#include <string>

using namespace lodpress::rdf;

TEST_CASE("a graph is a set that keeps the order of each property's values") {
    GraphBuilder builder;
    builder.add(iri("x:s"), iri("x:p"), literal("b"), 1);
    builder.add(iri("x:t"), iri("x:p"), literal("b"), 2);
    builder.add(iri("x:s"), iri("x:q"), literal("b"), 3);
    builder.add(iri("x:s"), iri("x:p"), literal("a"), 4);
    builder.add(iri("x:s"), iri("x:p"), literal("b"), 5);
    const Graph graph = builder.build();

    CHECK(graph.size() == 4);
    CHECK(graph.subjects().size() == 2);
    const auto values = graph.about(0, "x:p");
    REQUIRE(values.size() == 2);
    CHECK(values[0].origin == 1);
    CHECK(values[1].origin == 4);
    CHECK(graph.about(0, "x:none").empty());
}

TEST_CASE("terms with one text stay apart by kind, language and datatype, however many there are") {
    GraphBuilder builder;
    for (int i = 0; i < 1000; ++i) {
        const std::string text = std::to_string(i);
        for (const Term& term :
             {iri(text), blank(text), literal(text), literal(text, "en"), typed(text, "en")}) {
            builder.intern(term);
        }
    }
    const Graph graph = builder.build();
    CHECK(graph.term_count() == 5000);
    CHECK(graph.find(typed("999", "en")) == 4999);
    CHECK(graph.find(typed("0", "http://www.w3.org/2001/XMLSchema#string")) == 2);
}
