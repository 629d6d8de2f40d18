#include <doctest/doctest.h>
#include <fmt/core.h>

#include <random>
#include <set>
#include <string>

#include "turtle.hpp"

namespace lodpress::shapes {
namespace {

using test::turtle;
using test::validator_of;

/// A node is good if it is not marked bad and all that it leads to are good.
constexpr std::string_view good =
    ":Good sh:targetSubjectsOf :p, :bad ; sh:property [ sh:path :bad ; sh:maxCount 0 ], [ sh:path :p ; "
    "sh:node :Good ] .";

std::set<std::string> failing_nodes(std::string_view shapes, const std::string& data) {
    const Validator validator = validator_of(shapes);
    const rdf::Graph graph = turtle(data);
    std::set<std::string> names;
    for (const Result& result : validator.validate(graph).results) {
        names.emplace(result.focus.text.substr(result.focus.text.rfind('/') + 1));
    }
    return names;
}

std::string chain(int length) {
    std::string text;
    for (int i = 0; i < length; ++i) text += fmt::format(":{} :p :{} .", i, i + 1);
    return text;
}

TEST_CASE("a long chain does not exhaust the stack") {
    const std::string data = chain(30'000) + ":30000 :bad 1 .";
    CHECK(failing_nodes(good, data).size() == 30'001);
    CHECK(failing_nodes(":P sh:targetNode :0 ; sh:path :p ; sh:property :P ; sh:minCount 1 .", data) ==
          std::set<std::string>{"30000"});
    CHECK(failing_nodes(":S sh:targetNode :0 ; sh:path [ sh:oneOrMorePath [ sh:zeroOrMorePath :p ] ] ; "
                        "sh:minCount 30001 .",
                        data)
              .empty());
}

TEST_CASE("a complete graph does not take factorial time") {
    std::string data;
    for (int i = 0; i < 40 * 40; ++i) data += fmt::format(":{} :p :{} .", i / 40, i % 40);
    CHECK(failing_nodes(good, data).empty());
    CHECK(failing_nodes(good, data + ":17 :bad 1 .").size() == 40);
    CHECK(failing_nodes(":P sh:targetNode :0 ; sh:path :p ; sh:property :P ; sh:maxCount 1 .", data).size() ==
          40);
}

TEST_CASE("on any graph, a recursive shape fails just where a fault can be reached") {
    std::mt19937 random{1};  // NOLINT(cert-msc*): the test is seeded
    const auto any_node = [&] { return std::to_string(random() % 12); };
    for (int round = 0; round < 200; ++round) {
        std::set<std::string> reaching{any_node()};
        std::string data = fmt::format(":{} :bad 1 .", *reaching.begin());
        std::set<std::pair<std::string, std::string>> edges;
        while (edges.size() < 16) edges.insert({any_node(), any_node()});
        for (const auto& [from, to] : edges) data += fmt::format(":{} :p :{} .", from, to);
        for (std::size_t pass = 0; pass < edges.size(); ++pass) {
            for (const auto& [from, to] : edges) {
                if (reaching.contains(to)) reaching.insert(from);
            }
        }
        CHECK_MESSAGE(failing_nodes(good, data) == reaching, data);
    }
}

TEST_CASE("recursion through negation is exact on data without cycles, and warned of") {
    const std::string shapes = ":Even sh:targetSubjectsOf :p ; sh:property [ sh:path :p ; sh:not :Even ] .";
    CHECK(failing_nodes(shapes, chain(5)) == std::set<std::string>{"0", "2", "4"});
    CHECK(validator_of(shapes).warnings().size() == 1);
    CHECK(validator_of(good).warnings().empty());
    CHECK(failing_nodes(shapes, ":a :p :a .").size() <= 1);
}

TEST_CASE("shapes that are shared at each level are checked once") {
    std::string shapes = ":0 sh:targetNode :a . :80 sh:nodeKind sh:IRI .";
    for (int i = 0; i < 80; ++i) shapes += fmt::format(":{0} sh:and (:{1} :{1}) .", i, i + 1);
    CHECK(failing_nodes(shapes, "").empty());
}

TEST_CASE("a cycle of subclasses ends") {
    CHECK(failing_nodes(":S sh:targetClass :A ; sh:class :C .",
                        ":A rdfs:subClassOf :B . :B rdfs:subClassOf :A . :x a :B .") ==
          std::set<std::string>{"x"});
}

}  // namespace
}  // namespace lodpress::shapes
