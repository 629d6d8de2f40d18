#include <doctest/doctest.h>
#include <fmt/core.h>

#include <string>

#include "lodpress/base/internal/text.hpp"
#include "turtle.hpp"

namespace lodpress::shapes {
namespace {

void check_refusal(const std::string& shapes, const std::string& words) {
    CAPTURE(shapes.substr(0, 200));
    CHECK_THROWS_WITH_AS(test::validator_of(shapes), doctest::Contains(words.c_str()), Error);
}

void check_warning(const std::string& shapes, const std::string& words) {
    const std::string warnings = join(test::validator_of(shapes).warnings(), "\n");
    CHECK_MESSAGE(contains(warnings, words), shapes, " gave: ", warnings);
}

TEST_CASE("a refusal names the place, the shape and the fault") {
    check_refusal(":S sh:property [ sh:path :p ;\n sh:minCount 'one' ] .",
                  "shapes:2: the shape for :p in :S is ill-formed: sh:minCount takes an xsd:integer of 0 or "
                  "more, not \"one\"");
}

TEST_CASE("a parameter of the wrong kind is refused") {
    for (const std::string parameter : {"class 'A'",
                                        "datatype []",
                                        "nodeKind sh:Iri",
                                        "maxCount -1",
                                        "maxCount 1.0",
                                        "minLength 'x'^^xsd:integer",
                                        "minInclusive :a",
                                        "pattern 'a'@en",
                                        "flags 1",
                                        "languageIn (:en)",
                                        "uniqueLang 'true'",
                                        "equals 'p'",
                                        "disjoint []",
                                        "lessThan 1",
                                        "not 1",
                                        "and :S",
                                        "or (1)",
                                        "node 'S'",
                                        "property [ sh:minLength 1 ]",
                                        "node [ sh:path :p ]",
                                        "closed 1",
                                        "ignoredProperties ('p')",
                                        "in :a",
                                        "in [ rdf:first 1, 2 ; rdf:rest () ]",
                                        "severity 'high'",
                                        "message :m",
                                        "deactivated 'no'",
                                        "targetClass 'A'",
                                        "targetNode []",
                                        "targetObjectsOf 1",
                                        "qualifiedMinCount 'x'"}) {
        check_refusal(":S a sh:PropertyShape ; sh:path :p ; sh:" + parameter + " .",
                      "sh:" + parameter.substr(0, parameter.find(' ')) + " takes");
    }
    check_refusal(":S sh:in _:l . _:l rdf:first 1 ; rdf:rest _:l .", "a well-formed list");
    check_refusal(":S sh:pattern '(' .", "not an XPath regular expression: a ( is not closed");
}

TEST_CASE("a parameter in the wrong place, or given twice, is refused") {
    check_refusal(":S sh:datatype xsd:date, xsd:gYear .", "2 values for sh:datatype");
    check_refusal(":S sh:pattern 'a', 'b' .", "2 values for sh:pattern");
    check_refusal(":S sh:path :p, :q ; sh:minCount 1 .", "2 values for sh:path");
    for (const std::string parameter :
         {"minCount 1", "maxCount 1", "uniqueLang true", "lessThan :p", "qualifiedValueShape []"}) {
        check_refusal(":S sh:" + parameter + " .", "needs an sh:path");
    }
    check_refusal(":S a sh:PropertyShape .", "needs an sh:path");
    check_refusal(":S a sh:NodeShape ; sh:path :p .", "cannot have an sh:path");
    check_refusal("[] a sh:NodeShape, rdfs:Class .", "must have an IRI");
}

TEST_CASE("an ill-formed path is refused") {
    for (const std::string path :
         {"'p'", "()", "(:p)", "[]", "[ sh:alternativePath (:p) ]", "[ sh:inversePath :p, :q ]",
          "[ sh:inversePath :p ; sh:oneOrMorePath :p ]", "_:p . _:p sh:inversePath _:p"}) {
        check_refusal(":S a sh:PropertyShape ; sh:path " + path + " .", "its sh:path");
    }
}

TEST_CASE("shapes and paths have limits") {
    std::string nested;
    std::string deep_path = ":S sh:minCount 1 ; sh:path _:0 .";
    std::string wide_path = deep_path + "_:40 sh:inversePath :p .";
    for (int i = 0; i < 5000; ++i) {
        nested += fmt::format(":{} sh:node :{} .", i, i + 1);
        deep_path += fmt::format("_:{} sh:inversePath _:{} .", i, i + 1);
        if (i < 40) wide_path += fmt::format("_:{0} sh:alternativePath (_:{1} _:{1}) .", i, i + 1);
    }
    check_refusal(nested, "more than 200 deep");
    check_refusal(deep_path, "more than 100 deep");
    check_refusal(wide_path, "more than 10,000 parts");
}

TEST_CASE("extensions are refused by name") {
    check_refusal(":S sh:sparql [ sh:select '' ] .", ":S uses SHACL-SPARQL (sh:sparql)");
    check_refusal(":C a sh:ConstraintComponent ; sh:parameter [ sh:path :p ] .",
                  "SHACL-SPARQL (sh:parameter)");
    check_refusal(":S sh:target [] .", "SHACL Advanced Features");
    check_refusal(":S sh:rule [] .", "SHACL Advanced Features");
    check_refusal(":S sh:js [] .", "SHACL-JS");
    check_refusal(":S sh:singleLine true .", "SHACL 1.2");
    check_refusal(":S <http://datashapes.org/dash#rootClass> :A .", "DASH");
    check_refusal(":g sh:entailment <http://www.w3.org/ns/entailment/RDFS> .", "sh:entailment");
}

TEST_CASE("what could let bad data pass unnoticed gets a warning") {
    check_warning(":S sh:path :p ; sh:mincount 1 .", "sh:mincount is not a SHACL property");
    check_warning(":S sh:path :p ; sh:minCont 1 .", "sh:minCount");
    check_warning(":S a sh:NodeShap .", "sh:NodeShape");
    check_warning(":S sh:severity sh:Warn .", "counts as a violation");
    check_warning(":S <https://www.w3.org/ns/shacl#class> :A .", "the namespace of SHACL is");
    check_warning(":g owl:imports :more .", "owl:imports :more is not fetched");
    check_warning(":S sh:node :Missing .", ":Missing, which is not among the shapes");
    check_warning(":S sh:closed '1'^^xsd:boolean .", "only true turns on");
    check_warning(":S sh:path :p ; sh:qualifiedMinCount 1 .", "no sh:qualifiedValueShape");
    check_warning(":S sh:datatype xsd:datetime .", "dateTime");
    check_warning(":S sh:minInclusive 'x'^^xsd:date .", "no value can be compared");
    check_warning(":S a sh:NodeShape, owl:Class .", "does not target its instances");
    check_warning(R"(:S sh:pattern 'a\\/b' .)", "without the backslash");
}

TEST_CASE("annotations are harmless") {
    const auto validator = test::validator_of(
        ":g owl:imports :more . :more a owl:Ontology . :S sh:path :p ; sh:minCount 1 ; sh:name 'P' ; "
        "sh:order 1 ; :column 'P' ;"
        " <http://datashapes.org/dash#editor> :Box .");
    CHECK(validator.warnings().empty());
}

}  // namespace
}  // namespace lodpress::shapes
