#include <doctest/doctest.h>

#include <string>
#include <thread>
#include <vector>

#include "turtle.hpp"

namespace lodpress::shapes {
namespace {

const std::string data = ":a a :T ;\n :p 1 ;\n :p 'two' ;\n :q :b .\n :b :r 3 .";

/// The line and the message of the only result.
std::string only_result(const std::string& constraints) {
    const Validator validator = test::validator_of(":S sh:targetClass :T ; " + constraints + " .");
    const rdf::Graph graph = test::turtle(data);
    const Report report = validator.validate(graph);
    REQUIRE(report.results.size() == 1);
    return std::to_string(report.results[0].statement->origin) + ": " + validator.message(report.results[0]);
}

TEST_CASE("targets are found however many properties they name") {
    std::string shapes;
    std::string statements;
    for (int i = 0; i < 100; ++i) {
        const std::string p = ":p" + std::to_string(i);
        shapes += "[] sh:targetObjectsOf " + p + " ; sh:path [ sh:inversePath " + p + " ] ; sh:maxCount 1 .";
        statements += ":a " + p + " :z, :y . :b " + p + " :x, :z .";
    }
    CHECK(test::validator_of(shapes).validate(test::turtle(statements)).results.size() == 100);
}

TEST_CASE("a result points at the statement at fault, and says what is wrong") {
    CHECK(only_result("sh:path :p ; sh:datatype xsd:integer") ==
          "3: :p must be a valid xsd:integer (found \"two\")");
    CHECK(only_result("sh:path :p ; sh:maxCount 1") == "3: :p must have at most 1 value (found 2 values)");
    CHECK(only_result("sh:path :r ; sh:minCount 1") == "1: :r must have at least 1 value (found none)");
    CHECK(only_result("sh:path (:q [ sh:oneOrMorePath :r ]) ; sh:in (1 2)") ==
          "5: :q/:r+ must be one of (1 2) (found 3)");
    CHECK(only_result("sh:closed true ; sh:ignoredProperties (rdf:type :p)") ==
          "4: :q is not allowed here (found :b)");
    CHECK(only_result("sh:class :U") == "1: the node must be an instance of :U");
    CHECK(only_result("sh:class :U ; sh:message 'Falsch'@de, 'Wrong'@en-GB") == "1: Wrong");
}

TEST_CASE("only a violation, or a severity of the author's own, counts as one") {
    const rdf::Graph graph = test::turtle(data);
    for (const std::string severity : {"sh:Violation", ":Fatal", "sh:Warning", "sh:Info"}) {
        const Validator validator =
            test::validator_of(":S sh:targetClass :T ; sh:class :U ; sh:severity " + severity + " .");
        const Report report = validator.validate(graph);
        CHECK_FALSE(report.conforms());
        CHECK(report.has_violations() == (severity == "sh:Violation" || severity == ":Fatal"));
    }
}

TEST_CASE("one validator serves many threads") {
    const Validator validator = test::validator_of(
        ":S sh:targetClass :T ; sh:path [ sh:alternativePath (:p :q) ] ; sh:pattern '^t' .");
    const rdf::Graph graph = test::turtle(data);
    std::vector<std::size_t> totals(4);
    {
        std::vector<std::jthread> threads;
        threads.reserve(totals.size());
        for (std::size_t& total : totals) {
            threads.emplace_back([&] {
                for (int round = 0; round < 500; ++round) total += validator.validate(graph).results.size();
            });
        }
    }
    CHECK(totals == std::vector<std::size_t>(4, 1000));
}

}  // namespace
}  // namespace lodpress::shapes
