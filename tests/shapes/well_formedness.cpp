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
                                        "maxCount '-1'^^xsd:nonNegativeInteger",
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
         {"'p'", "()", "[]", "[ sh:alternativePath () ]", "[ sh:inversePath :p, :q ]",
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
    check_refusal(":S sh:sparql [ sh:select '' ] .",
                  ":S uses SHACL-SPARQL, and this validator has no query engine");
    check_refusal(
        ":C sh:parameter [ sh:path :p ] ; sh:validator [ sh:jsFunctionName 'f' ] . :S a sh:NodeShape ; :p 1 "
        ".",
        ":S uses :C, whose validator has no sh:select or sh:ask");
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

std::size_t count_results(const std::string& shapes, const std::string& data) {
    const rdf::Graph graph = test::turtle(data);
    return test::validator_of(shapes).validate(graph).results.size();
}

TEST_CASE("what is ill-formed but plain is read, with a warning") {
    struct Case {
        std::string constraints;
        std::size_t results;
        std::string warning;
    };
    for (const auto& [constraints, results, warning] : std::vector<Case>{
             {"sh:path :p ; sh:maxCount '1'^^xsd:nonNegativeInteger", 1, "read as an xsd:integer"},
             {"sh:path :p ; sh:minLength '2'^^xsd:int", 2, "read as an xsd:integer"},
             {"sh:path :p ; sh:maxCount -1", 0, "read as no limit"},
             {"sh:path :q ; sh:minCount -1", 0, "read as no limit"},
             {"sh:path :p ; sh:qualifiedValueShape [] ; sh:qualifiedMaxCount -1", 0, "read as no limit"},
             {"sh:path (:p) ; sh:maxCount 1", 1, "a list of one item"},
             {"sh:path [ sh:alternativePath ((:p)) ] ; sh:maxCount 1", 1, "a list of one item"},
             {"sh:path :p ; sh:shape :T", 0, "write sh:node"}}) {
        const std::string shapes = ":S sh:targetNode :a ; " + constraints + " .";
        check_warning(shapes, warning);
        CHECK_MESSAGE(count_results(shapes, ":a :p 1, 2 .") == results, constraints);
    }
    CHECK(count_results(":S sh:targetNode :a ; sh:closed true ; sh:property [ sh:path (:p) ] .",
                        ":a :p 1 .") == 0);
}

TEST_CASE("a ShapeClass targets its instances") {
    for (const std::string type : {"<http://datashapes.org/dash#ShapeClass>", "sh:ShapeClass"}) {
        const std::string shapes = ":C a " + type + " ; sh:property [ sh:path :p ; sh:minCount 1 ] .";
        check_warning(shapes, "targets its instances");
        CHECK(count_results(shapes, ":a a :C . :b a :D . :D rdfs:subClassOf :C . :c a :E .") == 2);
    }
}

TEST_CASE("a deactivated shape stops nothing, and hides nothing that is in use") {
    const std::string off = ":Off sh:deactivated true ; sh:targetNode :a ; ";
    for (const std::string fault :
         {"sh:minCount 'x'", "sh:rule []", "sh:sparql [ sh:select '' ]",
          "sh:property [ sh:path () ; sh:singleLine true ]", "sh:node :T . :T sh:js []"}) {
        CHECK(count_results(off + fault + " . :S sh:targetNode :a ; sh:class :C ; sh:property :Off .", "") ==
              1);
    }
    check_refusal(off + "sh:node :T . :T sh:js [] . :S sh:node :T .", "SHACL-JS");
    check_refusal(off + "sh:node :T . :T sh:js [] ; sh:targetNode :a .", "SHACL-JS");
    CHECK(count_results(off + "sh:class :C . :C a rdfs:Class, sh:NodeShape ; sh:in () .", ":a a :C .") == 1);
}

TEST_CASE("a repeated language is named") {
    const auto validator = test::validator_of(":S sh:targetNode :a ; sh:path :p ; sh:uniqueLang true .");
    const rdf::Graph data = test::turtle(":a :p 'Jug'@en, 'Ewer'@en, 'Krug'@de .");
    CHECK(contains(validator.message(validator.validate(data).results.at(0)), "2 values in \"en\""));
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
