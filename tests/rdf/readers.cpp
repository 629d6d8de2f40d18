#include <doctest/doctest.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/internal/merged_graph.hpp"
#include "lodpress/rdf/writer.hpp"
#include "support/files.hpp"

namespace lodpress::rdf {
namespace {

using namespace std::string_literals;

const std::string base = "http://e.example/a/b?q";

std::string lines_of(const std::string& text, Syntax syntax) {
    return to_string(parse(text, syntax, base), Syntax::ntriples);
}

std::string turtle(const std::string& text) {
    return lines_of("@prefix : <x:> .\n" + text, Syntax::turtle);
}

std::string rdfxml(const std::string& content) {
    return R"(<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:x="x:">)"
           "\n" +
           content + "</rdf:RDF>";
}

std::string fault(const std::string& text, Syntax syntax) {
    try {
        parse(text, syntax);
    } catch (const Error& error) {
        return error.what();
    }
    return "no fault";
}

std::string repeated(const std::string& text, std::size_t count) {
    std::string result;
    while (count-- > 0) result += text;
    return result;
}

std::vector<std::uint32_t> origins(const Graph& graph) {
    std::vector<std::uint32_t> lines;
    for (const Triple& triple : graph.triples()) lines.push_back(triple.origin);
    std::ranges::sort(lines);
    return lines;
}

TEST_CASE("what Serd alone would misread is read rightly") {
    CHECK(turtle(":s :p 1.") == "<x:s> <x:p> \"1\"^^<http://www.w3.org/2001/XMLSchema#integer> .\n");
    CHECK(parse("_:b1 <x:p> _:B1, _:xb1, [] .", Syntax::turtle).term_count() == 5);
    CHECK(turtle(R"(:s :p """a"\tb""\u0041""" .)") == R"(<x:s> <x:p> "a\"\tb\"\"A" .)"
                                                      "\n");
    CHECK(turtle(":s :p <c/../../d/./e> .") == "<x:s> <x:p> <http://e.example/d/e> .\n");
    CHECK(turtle("@prefix true1: <y:> . :s :p true1:o .") == "<x:s> <x:p> <y:o> .\n");
    CHECK(turtle(R"(:s :p :a\. . :s :p "x" @en, "y" ^^ :t.)") ==
          "<x:s> <x:p> <x:a.> .\n<x:s> <x:p> \"x\"@en .\n<x:s> <x:p> \"y\"^^<x:t> .\n");
    CHECK(turtle("@prefix : <y:> . :s :p '\0' ."s) == "<y:s> <y:p> \"\\u0000\" .\n");
}

TEST_CASE("a subject may be called what a keyword is") {
    for (const std::string name : {"base", "PREFIX", "Graph"}) {
        const std::string labelled =
            "_:" + name + " <x:p> _:x" + name + " .\n_:x" + name + " <x:p> _:" + name + " .\n";
        for (const Syntax syntax : {Syntax::turtle, Syntax::trig, Syntax::ntriples, Syntax::nquads})
            CHECK(lines_of(labelled, syntax) == labelled);
        for (const Syntax syntax : {Syntax::turtle, Syntax::trig})
            CHECK(lines_of("<" + name + "> <x:p> <x:o> .", syntax) ==
                  "<http://e.example/a/" + name + "> <x:p> <x:o> .\n");
    }
    CHECK(turtle(R"(<\u0062as\U00000065> :p <\u0023base> .)") ==
          "<http://e.example/a/base> <x:p> <http://e.example/a/b?q#base> .\n");
    CHECK(lines_of("<graph> { <x:s> <x:p> <x:o> } _:base { <x:s> <x:p> <x:o> }", Syntax::trig) ==
          "<x:s> <x:p> <x:o> .\n");
}

TEST_CASE("an IRI is absolute or not by what its escapes stand for") {
    for (const Syntax syntax : {Syntax::ntriples, Syntax::nquads, Syntax::turtle}) {
        CHECK(lines_of(R"(<\u0078:s> <x\u003Ap> <x:\u00E9t\U000000E9> .)", syntax) ==
              "<x:s> <x:p> <x:été> .\n");
        CHECK(contains(fault(R"(<x:s> <x:p> <a\u00E9> .)", syntax), "1:13: <aé> is a relative IRI"));
    }
}

TEST_CASE("N-Triples comes through as it is, whatever repeats in it") {
    std::string text = "_:b1 <x:p> _:B1 .\n_:b1 <x:p> _:xb1 .\n";
    for (int i = 0; i < 20'000; ++i) {
        text += "<x:s" + std::to_string(i / 3) + "> <x:p" + std::to_string(i / 2) + "> \"" +
                std::to_string(i) + "\" .\n";
    }
    CHECK(lines_of(text, Syntax::ntriples) == text);
}

TEST_CASE("what Raptor alone would misread is read rightly") {
    CHECK(
        lines_of(
            rdfxml(
                R"(<rdf:Description rdf:about="x:a/../s" xml:lang="en-GB" x:p=" a  b&#10;"><x:q rdf:resource=""/></rdf:Description>)"),
            Syntax::rdfxml) ==
        "<x:a/../s> <x:p> \" a  b\\n\"@en-GB .\n<x:a/../s> <x:q> <http://e.example/a/b?q> .\n");
    CHECK(
        parse(
            rdfxml(
                R"(<rdf:Description rdf:nodeID="b1"><x:p x:q="1"/><x:p rdf:nodeID="genid1"/></rdf:Description>)"),
            Syntax::rdfxml)
            .term_count() == 6);
    CHECK(
        contains(lines_of(rdfxml(R"(<x:T><x:p rdf:parseType="Literal"><b c="1  2"><!--d--></b></x:p></x:T>)"),
                          Syntax::rdfxml),
                 R"("<b c=\"1  2\"><!--d--></b>")"));
}

TEST_CASE("RDF/XML may have internal entities and any encoding of one byte a character") {
    const std::string head =
        R"(<?xml version="1.0" encoding="windows-1252"?><!DOCTYPE r [<!ENTITY e "x:">]>)";
    CHECK(lines_of(head + rdfxml("<rdf:Description rdf:about='&e;s'><x:p>\x80</x:p></rdf:Description>"),
                   Syntax::rdfxml) == "<x:s> <x:p> \"€\" .\n");
}

TEST_CASE("a fault is reported with its line and column") {
    const std::vector<std::tuple<Syntax, std::string, std::string>> cases{
        {Syntax::turtle, "<x:s> <x:p>\n 'é', , 2 .", "text:2:7: expected an object"},
        {Syntax::turtle, "<x:s> <x:p> [ <x:q> ] .", "text:1:21: expected an object"},
        {Syntax::turtle, "<x:s> <x:p> 1\r\n\r<x:t> <x:p> 2 .", "text:3:1: expected \",\", \";\" or \".\""},
        {Syntax::turtle, "<x:s> dc:title 1 .", "text:1:7: the prefix \"dc:\" is not declared"},
        {Syntax::turtle, "<x:s> <x:p> <a b> .", "text:1:15: an IRI cannot contain a space; write %20"},
        {Syntax::turtle, "<x:s> <x:p> <o> .", "text:1:13: <o> is a relative IRI"},
        {Syntax::turtle, "<x:s> <x:p> '''a\nb", "text:2:2: the string that starts on line 1 is not closed"},
        {Syntax::turtle, "<x:s> <x:p> 'a'@en_US .", "text:1:16: \"en_US\" is not a language tag"},
        {Syntax::turtle, "<x:s> <x:p> 1 . <x:g> { }", "text:1:23: expected a predicate"},
        {Syntax::ntriples, "\n<x:s> <x:p> \"\xC0\x80\" .", "text:2:14: this is not UTF-8"},
        {Syntax::ntriples, R"(<x:s> <x:p> "\uD800" .)", R"(text:1:14: \uD800 is not a character)"},
        {Syntax::ntriples, "<x:s> <x:p>\n<x:o> .", "text:1:12: expected an object"},
        {Syntax::nquads, "<x:s> <x:p> <x:o> .\nrubbish\n<x:s> <x:p> <x:o2> .",
         "text:2:1: expected a subject"},
        {Syntax::nquads, "<x:s> <x:p> <x:o> .\0<x:s> <x:p> <x:o2> ."s, "text:1:20: a NUL"},
        {Syntax::trig, "<x:g> { <x:h> { } }", "text:1:15: expected a predicate"},
        {Syntax::rdfxml, rdfxml("  <x:T></x:U>"), "text:2:10: the XML cannot be read: mismatched tag"},
        {Syntax::rdfxml, rdfxml("  <x:T rdf:about='x:a b'/>"), "text:2:3: <x:a b> is not an IRI"},
        {Syntax::rdfxml, rdfxml("<x:T>\n <x:p><x:A/><x:B/></x:p></x:T>"), "text:3:"},
        {Syntax::jsonld, "{\"x:p\":\n [1,, 2]}", "text:2:5: the JSON cannot be read"},
        {Syntax::jsonld, "{\"x:p\": \"Pe\xF1o\"}", "text:1:12: this is not UTF-8"},
        {Syntax::jsonld, "{\n \"title\": []}", "text:2:3: the key \"title\" is not in the context"},
    };
    for (const auto& [syntax, text, start] : cases)
        CHECK(fault(text, syntax).substr(0, start.size()) == start);
}

TEST_CASE("no other file is read") {
    test::TemporaryFolder folder;
    const std::string url = "file://" + folder.write("other", R"({"@context": {}})").string();
    CHECK(contains(
        fault("<!DOCTYPE r [<!ENTITY e SYSTEM '" + url + "'>]>" + rdfxml("<x:T><x:p>&e;</x:p></x:T>"),
              Syntax::rdfxml),
        "never read"));
    CHECK(contains(fault("<!DOCTYPE r SYSTEM '" + url + "'>" + rdfxml(""), Syntax::rdfxml), "never read"));
    CHECK(contains(fault(R"({"@context": ")" + url + "\"}", Syntax::jsonld), "--context"));
}

TEST_CASE("RDF 1.2 is refused by name") {
    const auto check = [](const std::string& text, Syntax syntax) {
        CHECK_MESSAGE(contains(fault(text, syntax), "RDF 1.2"), text);
    };
    for (const Syntax syntax : {Syntax::turtle, Syntax::trig, Syntax::ntriples, Syntax::nquads}) {
        for (const std::string text :
             {"<x:s> <x:p> <<( <x:a> <x:b> <x:c> )>> .", "<< <x:a> <x:b> <x:c> >> <x:p> <x:o> .",
              "<x:s> <x:p> <x:o> {| <x:q> <x:r> |} .", "<x:s> <x:p> <x:o> ~ <x:r> .",
              R"(<x:s> <x:p> "a"@ar--rtl .)", R"(VERSION "1.2")"}) {
            check(text, syntax);
        }
    }
    check("@version '1.2' .", Syntax::turtle);
    check("<x:g> { <x:s> <x:p> [ <x:q> 1 {| <x:q> 2 |} ] }", Syntax::trig);
    for (const std::string attribute :
         {"rdf:annotation='x:r'", "rdf:annotationNodeID='r'", "rdf:parseType='Triple'", "rdf:version='1.2'",
          "xmlns:i='http://www.w3.org/2005/11/its' i:dir='rtl'"}) {
        check(rdfxml("<x:T><x:p " + attribute + "/></x:T>"), Syntax::rdfxml);
        const std::string quoted = "<x:T><x:p rdf:parseType='Literal'><b " + attribute + "/></x:p></x:T>";
        CHECK(fault(rdfxml(quoted), Syntax::rdfxml) == "no fault");
    }
    for (const std::string text :
         {R"({"@context": {"@version": 1.2}})", R"({"@id": {"@id": "x:a", "x:b": 1}})",
          R"({"x:p": {"@value": 1, "@annotation": {}}})", R"({"@reifies": {}})",
          R"({"x:p": {"@value": "a", "@direction": "rtl"}})"}) {
        check(text, Syntax::jsonld);
    }
    CHECK(lines_of("@prefix version: <x:> . version:s version:p '<< ~ {|' .", Syntax::turtle) ==
          "<x:s> <x:p> \"<< ~ {|\" .\n");
}

TEST_CASE("nesting is read up to its limit, and refused past it") {
    const auto documents = [](std::size_t depth) {
        return std::vector<std::pair<Syntax, std::string>>{
            {Syntax::turtle, "<x:s> <x:p> " + repeated("[ <x:p> ", depth) + "1" + repeated("]", depth) + "."},
            {Syntax::turtle, "<x:s> <x:p> " + repeated("(", depth) + repeated(")", depth) + "."},
            {Syntax::jsonld, repeated(R"({"x:p":)", depth) + "1" + repeated("}", depth)},
            {Syntax::rdfxml, rdfxml("<x:T>" + repeated("<x:p rdf:parseType='Resource'>", depth - 2) +
                                    repeated("</x:p>", depth - 2) + "</x:T>")}};
    };
    for (const auto& [syntax, text] : documents(1000)) {
        const Graph graph = parse(text, syntax);
        CHECK(graph.size() >= 999);
        CHECK(parse(to_string(graph, Syntax::turtle), Syntax::turtle).size() == graph.size());
    }
    for (const auto& [syntax, text] : documents(100'000))
        CHECK(contains(fault(text, syntax), "limit of 1,000"));
}

TEST_CASE("entities may not expand without bound") {
    std::string entities = "<!ENTITY e0 'laugh'>";
    for (int i = 1; i <= 12; ++i)
        entities +=
            "<!ENTITY e" + std::to_string(i) + " '" + repeated("&e" + std::to_string(i - 1) + ";", 10) + "'>";
    CHECK(contains(
        fault("<!DOCTYPE r [" + entities + "]>" + rdfxml("<x:T><x:p>&e12;</x:p></x:T>"), Syntax::rdfxml),
        "amplification"));
}

TEST_CASE("a triple's origin is the line of its object") {
    using Lines = std::vector<std::uint32_t>;
    CHECK(origins(parse("<x:s>\n <x:p> '''a\nb''',\n [\n <x:q> 1 ], # c\n (\n 2 ) .", Syntax::turtle)) ==
          Lines{2, 4, 5, 6, 7, 7});
    CHECK(origins(parse(rdfxml("<x:T>\n<x:p>a\nb</x:p></x:T>"), Syntax::rdfxml)) == Lines{2, 3});
    CHECK(origins(parse("{\"x:p\": [\n\"a\",\n{\"@id\": \"x:o\"}]}", Syntax::jsonld)) == Lines{2, 3});
}

TEST_CASE("files that are longer than any buffer come through whole") {
    const std::string long_text = repeated("line é\n", 30'000);
    CHECK(parse("<x:s> <x:p> '''" + long_text + "''' .", Syntax::turtle).find(literal(long_text)));
    const Graph trig = parse("[] {\n" + repeated("[] <x:p> <x:o> .\n", 20'000) + "}", Syntax::trig);
    CHECK(trig.size() == 20'000);
    CHECK(trig.triples().back().origin == 20'001);
    const std::string nodes =
        repeated(R"({"p": "a long enough text, é \n, to fill megabytes"},)", 50'000) + "{}";
    const std::string list = R"({"@context": {"p": "x:p"}, "@graph": [)" + nodes + "]";
    CHECK(parse(list + "}", Syntax::jsonld).size() == 50'000);
    CHECK(contains(fault(list + R"(, "@id": "x:g"})", Syntax::jsonld), "a key after a very long @graph"));
}

TEST_CASE("input that is cut short is a fault, or a part of the graph") {
    const Graph graph =
        parse("<x:s> <x:p> 'é'@fr, ( 1.5e3 [ <x:q> _:a ] ) ; a <x:T> . _:a <x:p> true .", Syntax::turtle);
    for (const Syntax syntax : {Syntax::turtle, Syntax::nquads, Syntax::jsonld, Syntax::rdfxml}) {
        const std::string text = to_string(graph, syntax, {.prefixes = {{"x", "x:"}}});
        for (std::size_t size = 0; size + 1 < text.size(); ++size) {
            const std::string part = text.substr(0, size);
            if (fault(part, syntax) != "no fault") continue;
            CHECK((trim(part).empty() || trim(part).ends_with('.')));
            CHECK(parse(part, syntax).size() < graph.size());
        }
    }
}

TEST_CASE("the syntax is found from the content where the name does not tell") {
    test::TemporaryFolder folder;
    for (const std::string& text :
         {"\xEF\xBB\xBF<x:s> <x:p> 1 ."s, "<x:s> <x:p> <x:o> <x:g> .\n"s, "[] <x:p> 1 ."s,
          "{ <x:s> <x:p> 1 }"s, " [{\"x:p\": 1}]"s, "\xEF\xBB\xBF{\"x:p\": 1}"s, rdfxml("<x:T/>")}) {
        CHECK_MESSAGE(read(folder.write("data", text)).size() == 1, text);
    }
}

TEST_CASE("merged files keep their blank nodes apart, and their lines") {
    test::TemporaryFolder folder;
    const std::vector<std::filesystem::path> files{
        folder.write("a.ttl", "@prefix x: <x:> .\n_:n x:p 1 ."), folder.write("empty.nt", ""),
        folder.write("b.ttl", "@prefix x: <y:> .\n\n_:n <x:p> 1 .")};
    const MergedGraph merged{files};
    REQUIRE(merged.graph().size() == 2);
    CHECK(merged.locate(merged.graph().triples()[0].origin).text() == files[0].string() + ":2");
    CHECK(merged.locate(merged.graph().triples()[1].origin).text() == files[2].string() + ":3");
    REQUIRE(merged.prefixes().size() == 1);
    CHECK(merged.prefixes()[0].iri == "x:");
}

}  // namespace
}  // namespace lodpress::rdf
