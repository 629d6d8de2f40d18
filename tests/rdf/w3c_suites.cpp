#include <doctest/doctest.h>

#include "datasets.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/rdf/reader.hpp"
#include "lodpress/rdf/writer.hpp"
#include "support/files.hpp"
#include "support/isomorphism.hpp"

namespace lodpress::rdf {
namespace {

class Manifest {
public:
    explicit Manifest(std::filesystem::path folder)
        : folder_{std::move(folder)},
          graph_{read(folder_ / "manifest.ttl", {.base = own_base + "manifest.ttl"})} {
        const Id self = graph_.find(iri(own_base + "manifest.ttl")).value();
        if (const auto given = value(self, mf + "assumedTestBase")) base_ = graph_.term(*given).text;
        for (Id cell = value(self, mf + "entries").value(); graph_.term(cell) != iri("rdf:nil"_iri);) {
            entries.push_back(value(cell, "rdf:first"_iri).value());
            cell = value(cell, "rdf:rest"_iri).value();
        }
    }

    [[nodiscard]] std::string type(Id entry) const {
        return std::string{graph_.term(value(entry, "rdf:type"_iri).value()).text};
    }

    [[nodiscard]] std::string file(Id entry, const std::string& role) const {
        return std::string{graph_.term(value(entry, mf + role).value()).text.substr(own_base.size())};
    }

    [[nodiscard]] Graph load(const std::string& file, Syntax syntax) const {
        return read(folder_ / file, options(file, syntax));
    }

    [[nodiscard]] std::string text(const std::string& file) const { return read_file(folder_ / file); }
    [[nodiscard]] ReadOptions options(const std::string& file, Syntax syntax) const {
        return {.syntax = syntax, .base = base_ + file};
    }

    std::vector<Id> entries;

private:
    [[nodiscard]] std::optional<Id> value(Id subject, std::string_view predicate) const {
        const auto triples = graph_.about(subject, predicate);
        return triples.empty() ? std::nullopt : std::optional{triples[0].object};
    }

    const std::string mf = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
    const std::string own_base = "http://suite.example/";
    std::filesystem::path folder_;
    Graph graph_;
    std::string base_ = own_base;
};

void run_entry(const Manifest& manifest, Id entry, Syntax syntax) {
    const std::string action = manifest.file(entry, "action");
    INFO(action);
    if (contains(manifest.type(entry), "Negative")) {
        CHECK_THROWS_AS(static_cast<void>(manifest.load(action, syntax)), Error);
        return;
    }
    Graph graph;
    CHECK_NOTHROW(graph = manifest.load(action, syntax));
    const std::string text = manifest.text(action);
    const ReadOptions options = manifest.options(action, syntax);
    if (manifest.type(entry).ends_with("Eval")) {
        INFO(to_string(graph, Syntax::ntriples));
        const std::string result = manifest.text(manifest.file(entry, "result"));
        CHECK(test::isomorphic(test::dataset(text, options),
                               test::dataset(result, {.syntax = Syntax::nquads})));
    }
    if (syntax == Syntax::trig || syntax == Syntax::nquads) {
        CHECK(test::survives(text, options, Syntax::trig));
        CHECK(test::survives(text, options, Syntax::jsonld));
    }
    for (const Syntax other : {Syntax::turtle, Syntax::jsonld}) {
        CHECK(test::isomorphic(graph, parse(to_string(graph, other), other)));
    }
}

void run_suite(const std::string& name, Syntax syntax, std::size_t size) {
    const auto folder = test::shared("suites/rdf/" + name);
    if (!folder) return;
    const Manifest manifest{*folder};
    CHECK(manifest.entries.size() == size);
    for (const Id entry : manifest.entries) run_entry(manifest, entry, syntax);
}

TEST_CASE("the W3C Turtle suite passes") {
    run_suite("rdf-turtle", Syntax::turtle, 313);
}

TEST_CASE("the W3C TriG suite passes") {
    run_suite("rdf-trig", Syntax::trig, 356);
}

TEST_CASE("the W3C N-Triples suite passes") {
    run_suite("rdf-n-triples", Syntax::ntriples, 70);
}

TEST_CASE("the W3C N-Quads suite passes") {
    run_suite("rdf-n-quads", Syntax::nquads, 87);
}

TEST_CASE("the W3C RDF/XML suite passes") {
    run_suite("rdf-xml", Syntax::rdfxml, 166);
}

}  // namespace
}  // namespace lodpress::rdf
