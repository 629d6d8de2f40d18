#include <doctest/doctest.h>

#include "push/conventions.hpp"
#include "push/triples.hpp"

using namespace lodpress::store;

TEST_CASE("triples are a set, whatever their order") {
    const Triples first = Triples::of_text("<x:s> <x:p> <x:a> .\n<x:s> <x:p> <x:b> .\n<x:s> <x:p> <x:a> .\n");
    CHECK(first.size() == 2);
    CHECK(first.digest() == Triples::of_text("<x:s> <x:p> <x:b> .\n<x:s> <x:p> <x:a> .").digest());
    std::string rest;
    first.without(Triples::of_text("<x:s> <x:p> <x:a> .")).for_each([&](std::string_view line) {
        rest += line;
    });
    CHECK(rest == "<x:s> <x:p> <x:b> .");
}

TEST_CASE("what a store may change in triples is known") {
    const Triples triples = Triples::of_text(
        "<x:é> <x:p> \"ü\" .\n_:b <x:p> \"ö\" .\n<x:s> <x:name> \"Peña\" .\n"
        "<x:s> <x:p> \"2004\"^^<x:year> .\n<x:s> <x:p> \"2004-01-01\"^^<x:date> .\n");
    CHECK(triples.has_blank_nodes());
    CHECK(triples.mergeable_count() == 1);
    const TextSample sample = triples.sample().value_or(TextSample{});
    CHECK(sample.subject_and_predicate == "<x:s> <x:name> ");
    CHECK(sample.letters == "ñ");
    CHECK_FALSE(Triples::of_text("<x:s> <x:p> \"plain\" .").sample());
}

TEST_CASE("a store's other addresses stay on its own server") {
    CHECK(candidates_for("http://h/sparql", "Virtuoso/7").update_urls.front() == "http://h/sparql-auth");
    CHECK(candidates_for("http://h/repositories/r", "").update_urls.front() ==
          "http://h/repositories/r/statements");
    CHECK(candidates_for("http://sparql", "Virtuoso/7").update_urls ==
          std::vector<std::string>{"http://sparql", "http://sparql/update"});
}
