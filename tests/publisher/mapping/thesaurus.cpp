#include "lodpress/mapping/internal/thesaurus.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "lodpress/base/error.hpp"
#include "support/files.hpp"

using namespace lodpress;
using mapping::Thesaurus;

namespace {

Thesaurus invented_thesaurus() {
    test::TemporaryFolder folder;
    return Thesaurus{folder.write("thesaurus.ttl", R"(
        @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
        @prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
        @prefix : <http://example.org/> .
        :scheme a skos:ConceptScheme ; skos:prefLabel "Transport" .
        :bridges skos:prefLabel "Ponts"@fr, "Bridges"@en ; skos:altLabel "Spans"@en, "Viaducs"@fr, "Crossings" .
        :fords skos:prefLabel "Fords" ; skos:altLabel "Crossings", "Bridges" .
        :old skos:prefLabel "Fords" ; <http://www.w3.org/2002/07/owl#deprecated> true .
        :c skos:prefLabel "C" .
        :cpp skos:prefLabel "C++" .
        :roads xl:prefLabel [ xl:literalForm "Toll roads" ] .
    )")};
}

std::string found(const Thesaurus& thesaurus, std::string_view label) {
    const auto entry = thesaurus.find(label);
    if (!entry) return "nothing";
    std::string text{entry->iri.substr(entry->iri.rfind('/') + 1)};
    return entry->is_preferred ? text : text + ", use " + std::string{entry->preferred};
}

}  // namespace

TEST_CASE("a thesaurus finds preferred and other labels") {
    const Thesaurus thesaurus = invented_thesaurus();
    CHECK(found(thesaurus, "BRIDGES") == "bridges");
    CHECK(found(thesaurus, "toll  roads") == "roads");
    CHECK(found(thesaurus, "Spans") == "bridges, use Bridges");
    CHECK(found(thesaurus, "Viaducs") == "bridges, use Ponts");
    CHECK(found(thesaurus, "Fords") == "fords");
    CHECK(found(thesaurus, "c++") == "cpp");
    CHECK(found(thesaurus, "Crossings") == "nothing");
    CHECK(found(thesaurus, "Transport") == "nothing");
}

TEST_CASE("a thesaurus suggests near labels, and no far ones") {
    const Thesaurus thesaurus = invented_thesaurus();
    CHECK(thesaurus.suggest("Tol road") == std::vector<std::string>{"Toll roads"});
    CHECK(thesaurus.suggest("Crossings") == std::vector<std::string>{"Bridges", "Fords"});
    CHECK(thesaurus.suggest("Zeppelins").empty());
    CHECK(thesaurus.suggest("").empty());
}

TEST_CASE("a slip is found among many labels that share a prefix") {
    std::string turtle = "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n";
    for (int i = 0; i < 5000; ++i)
        turtle += fmt::format("<x:{0}> skos:prefLabel 'Highway bridge design {0}' .\n", i);
    test::TemporaryFolder folder;
    const Thesaurus thesaurus{folder.write("thesaurus.ttl", turtle)};
    CHECK(thesaurus.suggest("Highway brigde design 4987").at(0) == "Highway bridge design 4987");
    CHECK(thesaurus.suggest("Highway bridge design").size() == 3);
}

TEST_CASE("RDF with no concepts is refused") {
    test::TemporaryFolder folder;
    CHECK_THROWS_WITH_AS(Thesaurus{folder.write("other.ttl", "<a:a> <a:b> <a:c> .")},
                         doctest::Contains("no SKOS thesaurus"), Error);
}

TEST_CASE("real thesauri") {
    const auto folder = test::shared("suites/vocab");
    if (!folder) return;
    const Thesaurus trt{*folder / "trt/trt.ttl"};
    CHECK(found(trt, "test methods") == "90592, use Test procedures");
    CHECK(trt.suggest("Structural analisys").at(0) == "Structural analysis");
    CHECK(trt.suggest("Brigdes").at(0) == "Bridges");
    CHECK(Thesaurus{*folder / "thesauri/uat/UAT.rdf"}.find("Black holes").value().is_preferred);
    CHECK(Thesaurus{*folder / "thesauri/physh/physh_skos_compat.ttl"}
              .find("superconductivity")
              .value()
              .is_preferred);
}
