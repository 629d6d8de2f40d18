#include "sparql/query_text.hpp"

#include <doctest/doctest.h>

using doctest::Contains;
using lodpress::store::QueryError;
using lodpress::store::QueryText;

namespace {

QueryText query(std::string_view text) {
    return {std::string{text}, "q"};
}

}  // namespace

TEST_CASE("a query's form is found after its prologue and comments") {
    CHECK(query("# SELECT\nBASE <x:> PREFIX select: <x:> construct {} {}").gives_graph());
    CHECK(query("\xEF\xBB\xBF"
                "DESCRIBE <x:s>")
              .gives_graph());
    CHECK_FALSE(query("ASK { ?s ?p 'CONSTRUCT' }").gives_graph());
    CHECK(query("SELECT * FROM <x:g> {}").has_dataset());
    CHECK_FALSE(query("SELECT ?from { ?from x:from \"FROM\" }").has_dataset());
}

TEST_CASE("what is no query is refused with its place") {
    CHECK_THROWS_WITH_AS(query("PREFIX x: <x:>\n  drop ALL"), Contains("q:2:3: only queries"), QueryError);
    CHECK_THROWS_WITH_AS(query("SELEKT * {}"), Contains("found \"SELEKT\""), QueryError);
    CHECK_THROWS_WITH_AS(query("# nothing"), Contains("expected SELECT"), QueryError);
    CHECK_THROWS_WITH_AS(query("ASK { 'é\xFF' }"), Contains("q:1:9: the query is not in UTF-8"), QueryError);
}

TEST_CASE("only the prefixes that are used and missing are declared, on the same line") {
    QueryText text = query("PREFIX a: <x:a>\nASK { a:s b:p _:o, 'c:x', <d:x>, '''e:'x''', f:o } # g:x");
    CHECK(text.missing_prefixes() == std::vector<std::string>{"b", "f"});
    text.declare({{"a", "x:other"}, {"b", "x:b"}, {"c", "x:c"}});
    CHECK(text.text().starts_with("PREFIX a: <x:a>\nPREFIX b: <x:b> ASK {"));
    CHECK_THROWS_WITH_AS(text.check_prefixes({}), Contains("q:2:46: the prefix \"f:\""), QueryError);
}

TEST_CASE("a syntax error is placed in what the user wrote") {
    QueryText text = query("ASK { b:s b:p ) }");
    text.declare({{"b", "x:b"}});
    CHECK(text.syntax_error(1, text.text().find(')') + 1, 0) == "q:1:15: syntax error near \") }\"");
    CHECK(text.syntax_error(9, 1, 0) == "q:1:18: syntax error at the end");
}

TEST_CASE("SERVICE is refused as a keyword, and not as text") {
    CHECK_THROWS_AS(query("ASK { Service <x:e> {} }").refuse_service(), QueryError);
    CHECK_NOTHROW(query("ASK { ?service x:service 'SERVICE' } # SERVICE").refuse_service());
}

TEST_CASE("what a store might read otherwise than we do is not passed on") {
    for (const std::string_view text :
         {"ASK {} ; DROP ALL", "ASK { \\u0053ERVICE <x:e> {} }", "DEFINE x:y 1 ASK {}",
          "SELECT (sql:f() AS ?x) {}", "SELECT (<bif:f>() AS ?x) {}", "ASK { FILTER(1<'a>') }"}) {
        CAPTURE(text);
        CHECK_THROWS_AS(query(text).refuse_doubtful(), QueryError);
    }
    CHECK_NOTHROW(
        query("ASK { ?s <http://e.example/#p> ?o . ?o bif:contains 'drop \\u00e9' }").refuse_doubtful());
}
