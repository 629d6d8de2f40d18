#include "lodpress/catalog/internal/packing.hpp"

#include <doctest/doctest.h>

#include "lodpress/base/error.hpp"
#include "lodpress/rdf/reader.hpp"
#include "lodpress/rdf/writer.hpp"

namespace lodpress::catalog {
namespace {

constexpr std::string_view record = R"(
    <records/1> <terms/ntl/a> "x", "x"@de, "", "1"^^<http://www.w3.org/2001/XMLSchema#integer>, "2"^^<terms/lp/t> ;
        <http://purl.org/dc/terms/creator> <agents/a_1>, <https://old.example/files/1.pdf> .
    <agents/a_1> <http://example.org/p> "a\u0000b" .)";

rdf::Graph graph_under(const std::string& base) {
    return rdf::parse(record, rdf::Syntax::turtle, base);
}

std::string packed(const rdf::Graph& graph, const std::string& base) {
    std::string bytes;
    GraphPacker{base}.pack(bytes, graph, graph.triples());
    return bytes;
}

std::string unpacked(std::string_view bytes, const std::string& base) {
    rdf::GraphBuilder graph;
    GraphPacker{base}.unpack(bytes, graph);
    return rdf::to_string(graph.build(), rdf::Syntax::ntriples);
}

TEST_CASE("a packed graph moves to another base, but for links that were not minted") {
    const std::string before = "https://old.example/";
    const std::string after = "https://new.example/data/";
    CHECK(unpacked(packed(graph_under(before), before), after) ==
          rdf::to_string(graph_under(after), rdf::Syntax::ntriples));
    CHECK(GraphPacker{before}.content_hash(graph_under(before)) ==
          GraphPacker{after}.content_hash(graph_under(after)));
}

TEST_CASE("the content hash follows the triples and not their order") {
    const auto hash = [](std::string_view turtle) {
        return GraphPacker{"https://x.example/"}.content_hash(
            rdf::parse(turtle, rdf::Syntax::turtle, "https://x.example/"));
    };
    CHECK(hash("<s> <p> 1, 2 ; <q> 3 .") == hash("<s> <q> 3 ; <p> 2, 1 ."));
    CHECK(hash("<s> <p> 1 ; <q> 2 .") != hash("<s> <p> 2 ; <q> 1 ."));
    CHECK(hash("<s> <p> 'a' .") != hash("<s> <p> 'a'@en ."));
}

TEST_CASE("a packed graph that is cut inside a triple is an error") {
    const std::string base = "https://old.example/";
    const rdf::Graph graph = graph_under(base);
    const std::string bytes = packed(graph, base);
    std::size_t whole = 0;
    std::size_t refused = 0;
    for (std::size_t size = 0; size < bytes.size(); ++size) {
        try {
            unpacked(bytes.substr(0, size), base);
            ++whole;
        } catch (const Error&) {
            ++refused;
        }
    }
    CHECK(whole == graph.size());
    CHECK(refused == bytes.size() - graph.size());
}

}  // namespace
}  // namespace lodpress::catalog
