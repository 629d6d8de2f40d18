#include "lodpress/catalog/internal/ledger.hpp"

#include <doctest/doctest.h>

#include "lodpress/base/error.hpp"
#include "lodpress/catalog/internal/packing.hpp"
#include "lodpress/rdf/reader.hpp"
#include "lodpress/rdf/writer.hpp"
#include "support/files.hpp"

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

TEST_CASE("a ledger keeps what was committed, and nothing else") {
    const test::TemporaryFolder folder;
    const std::filesystem::path file = folder.path() / "ledger.sqlite";
    Ledger{file}.set("base", "lost");
    {
        Ledger ledger{file};
        CHECK(ledger.is_new());
        LedgerEntry entry{
            "a", "ntl", Change::changed, 2, 10, 20, ~0ULL, 7, ledger.add_graphs("published", "")};
        entry.summary = {"Title", "Name", "-0044", -44, true, false, {"b"}, {1, ~0ULL}};
        ledger.put(entry);
        ledger.confirm();
        ledger.commit();
    }
    Ledger{file}.put({"b"});

    const Ledger ledger{file};
    CHECK(ledger.setting("base").empty());
    const std::vector<LedgerEntry> entries = ledger.entries();
    REQUIRE(entries.size() == 1);
    CHECK(entries[0].change == Change::changed);
    CHECK(entries[0].content_hash == ~0ULL);
    CHECK(entries[0].summary.year == -44);
    CHECK(entries[0].summary.mentions == std::vector<std::uint64_t>{1, ~0ULL});
    CHECK(ledger.graphs(entries[0].graphs).published == "published");
}

TEST_CASE("a commit can be undone until it is confirmed") {
    const test::TemporaryFolder folder;
    const std::filesystem::path file = folder.path() / "ledger.sqlite";
    std::int64_t first = 0;
    {
        Ledger ledger{file};
        first = ledger.add_graphs("first", "");
        ledger.put({.key = "a", .revision = 1, .graphs = first});
        ledger.add(Mention{.hash = 1, .iri = "first"});
        ledger.set("state", "first");
        ledger.confirm();
        ledger.commit();

        // The second graph takes the row of the first.
        ledger.remove_graphs(first);
        REQUIRE(ledger.add_graphs("second", "") == first);
        for (const char* key : {"a", "b", "a", "b"}) ledger.put({.key = key, .revision = 2});
        ledger.remove_mention(1);
        ledger.add(Mention{.hash = 2, .iri = "second"});
        ledger.set("state", "second");
        ledger.set("new", "second");
        ledger.commit();
    }
    Ledger ledger{file};
    REQUIRE(ledger.is_in_doubt());
    CHECK(ledger.former_setting("state") == "first");
    CHECK(ledger.former_setting("new").empty());

    std::string expected = "first";
    SUBCASE("undone") {
        ledger.undo();
    }
    SUBCASE("confirmed") {
        ledger.confirm();
        ledger.undo();
        expected = "second";
    }
    const bool is_undone = expected == "first";
    CHECK_FALSE(ledger.is_in_doubt());
    CHECK(ledger.setting("state") == expected);
    CHECK(ledger.setting("new").empty() == is_undone);
    CHECK(ledger.graphs(first).published == expected);
    REQUIRE(ledger.mentions().size() == 1);
    CHECK(ledger.mentions()[0].iri == expected);
    REQUIRE(ledger.entries().size() == (is_undone ? 1 : 2));
    CHECK(ledger.entries()[0].revision == (is_undone ? 1 : 2));
}

}  // namespace
}  // namespace lodpress::catalog
