#include <doctest/doctest.h>

#include <map>

#include "datasets.hpp"
#include "support/files.hpp"

namespace lodpress::rdf {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

/// The cases have ' for ", to be legible.
std::string json(std::string text) {
    std::ranges::replace(text, '\'', '"');
    return text;
}

const std::map<std::string, std::string, std::less<>> remote_contexts{
    {"x:c", "{'@context': {'@base': 'http://ignored.example/', 'p': 'x:p', 'q': 'x:q'}}"},
    {"x:loop", "{'@context': 'x:loop'}"},
    {"x:bad", "{'@context':\n\n{'p': 1}}"},
    {"http://e.example/a/outer", "{'@context': 'inner'}"},
    {"http://e.example/a/inner", "\xEF\xBB\xBF{'@context': {'p': 'x:inner'}}"},
};

ReadOptions strict() {
    return {Syntax::jsonld, "", [](std::string_view url) -> std::optional<std::string> {
                const auto found = remote_contexts.find(url);
                return found == remote_contexts.end() ? std::nullopt : std::optional{json(found->second)};
            }};
}

std::string fault(const std::string& text) {
    try {
        test::dataset(json(text), strict());
    } catch (const Error& error) {
        return error.what();
    }
    return "no fault";
}

void check_reading(const std::string& text, const std::string& trig, const ReadOptions& options = strict()) {
    INFO(text, "\n", test::reformatted(json(text), options, Syntax::trig));
    const std::string prefixes = "PREFIX : <x:> PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> ";
    CHECK(test::isomorphic(test::dataset(json(text), options),
                           test::dataset(prefixes + trig, {.syntax = Syntax::trig})));
}

std::string repeated(const std::string& text, std::size_t count) {
    std::string result;
    while (count-- > 0) result += text;
    return result;
}

TEST_CASE("the features of JSON-LD 1.1 are read") {
    const Cases cases{
        {"'p': {'@context': {'q': 'x:r'}}}, 'q': 1, 'p': {'q': {'q': 2}}", ":s :q 1; :p [:r [:r 2]]."},
        {"'T': {'@context': {'q': 'x:r'}}}, 'q': {'q': 2}, '@type': 'T'", ":s a :T; :r [:q 2]."},
        {"'T': {'@context': {'@propagate': true, 'q': 'x:r'}}}, 'q': {'q': 2}, '@type': 'T'",
         ":s a :T; :r [:r 2]."},
        {"'n': '@nest'}, 'n': [{'p': 1}, {'n': {'p': 2}}]", ":s :p 1, 2."},
        {"'p': {'@container': '@id'}}, 'p': {'x:a': {'q': 1}, '@none': {'q': 2}}",
         ":s :p :a, [:q 2]. :a :q 1."},
        {"'p': {'@container': '@type'}}, 'p': {'T': ['x:a', {'q': 1}]}", ":s :p :a, [a :T; :q 1]. :a a :T."},
        {"'p': {'@container': '@index', '@index': 'q'}}, 'p': {'k': {'@id': 'x:a'}}", ":s :p :a. :a :q 'k'."},
        {"'p': {'@container': '@graph'}}, 'p': [{'q': 1}, {'q': 2}]",
         ":s :p _:g, _:h. _:g {[] :q 1} _:h {[] :q 2}"},
        {"'p': {'@container': ['@graph', '@id']}}, 'p': {'x:g': {'q': 1}}", ":s :p :g. :g {[] :q 1}"},
        {"'p': {'@container': '@list'}}, 'p': [[1], [], {'@set': [2, 3]}]", ":s :p ((1) () 2 3)."},
        {"'p': {'@type': '@json'}}, 'p': {'b': [1.50, 1E21, 1e-7, -0.0, 100], 'a': null}",
         R"(:s :p '{"a":null,"b":[1.5,1e+21,1e-7,0,100]}'^^rdf:JSON.)"},
        {R"('p': {'@type': '@json'}}, 'p': {'\uFB33': 1, '\uD83D\uDE00': '\u0008\u001F'})",
         R"(:s :p '{"\U0001F600":"\\b\\u001f","\uFB33":1}'^^rdf:JSON.)"},
        {"'@import': 'x:c', '@base': null, 'q': 'x:r'}, 'p': 1, 'q': 2", ":s :p 1; :r 2."},
        {"'e': {'@id': 'x:e_'}, 'e:p': {'@type': '@id'}}, 'e:p': 'x:o'", ":s :e_p :o."},
        {"'@protected': true, 'p': 'x:p'}, 'p': {'@context': {'p': {'@id': 'x:p'}}, 'p': 1}",
         ":s :p [:p 1]."},
        {"'p': {'@container': '@language', '@context': {'none': '@none'}}}, 'p': {'none': 'a', 'en': 'b'}",
         ":s :p 'a', 'b'@en."},
        {"'unused': {'@context': 'x:not-given'}}, 'p': 1", ":s :p 1."},
        {"}, 'q': {'@context': 'http://e.example/a/outer', 'p': 1}", ":s :q [:inner 1]."},
    };
    for (const auto& [rest, trig] : cases) {
        check_reading("{'@id': 'x:s', '@context': {'@vocab': 'x:'" + std::string{rest[0] == '}' ? "" : ", "} +
                          rest + "}",
                      trig);
    }
}

TEST_CASE("what JSON-LD drops is a fault, or else is dropped and told") {
    const Cases cases{
        {"'title': 'a'", R"(the undefined key "title")"},
        {"'@kept': 'a'", R"(the unknown keyword "@kept")"},
        {"'@annotation': {'x:q': 1}", R"(the RDF 1.2 key "@annotation")"},
        {"'@vocab': 'x:'", R"(the misplaced keyword "@vocab")"},
        {"'_:p': 'a'", "a blank node as a property"},
        {"'x:a b': 'a'", "an ill-formed IRI"},
        {"'x:q': {'@id': 'x:a b', 'x:r': 1}", "an ill-formed IRI"},
        {"'@type': 'T'", "a relative IRI"},
        {"'x:q': {'@value': 'a', '@language': 'en_US'}",
         R"(a value with the ill-formed language tag "en_US")"},
        {"'@graph': {'@list': [1]}", "a value or list that belongs to no property"},
        {"'x:p': {'@value': 'kept', '@direction': 'rtl'}", "the @direction of a text"},
    };
    for (const auto& [member, what] : cases) {
        const std::string text = "{'@id': 'x:s', 'x:p': 'kept',\n" + member + "}";
        CHECK_MESSAGE(fault(text).starts_with("text:2:"), text);
        CHECK_MESSAGE(contains(fault(text), "--lenient"), text);
        std::vector<std::string> told;
        ReadOptions lenient = strict();
        lenient.on_dropped = [&](const Location& place, std::string_view kind) {
            told.push_back(std::to_string(place.line) + " " + std::string{kind});
        };
        CHECK(test::dataset(json(text), lenient).size() == 1);
        REQUIRE(told.size() == 1);
        CHECK_MESSAGE(told[0].starts_with("2 " + what), told[0]);
        check_reading(text, ":s :p 'kept'.", lenient);
    }
}

TEST_CASE("a fault in JSON-LD says where, why, and what the standard calls it") {
    const Cases cases{
        {"{'@context': [{'@protected': true, 'p': 'x:p'},\n{'p': 'x:q'}]}",
         R"(text:2:8: the term "p" is protected, and cannot be changed (protected term redefinition))"},
        {"{'@context': [{'@protected': true, 'p': 'x:p'}, {'p': '@later'}]}", "is protected"},
        {"{'@context': 'x:bad'}", R"(text:1:15: in line 3 of the context <x:bad>, the term "p" must be)"},
        {"{'@context': {'p': {'@id': 'x:p', '@context': 'x:none'}},\n'p': 1}",
         "text:2:6: in line 1 of this file, the remote context <x:none> is never fetched"},
        {"{'@context': {'a': 'b:x', 'b': 'a:x'}}", "defined by itself"},
        {"{'@context': 'x:loop'}", "without end"},
        {"{'@context': [" + repeated("'x:c',", 1001) + "{}]}", "limit of 1,000 others"},
        {"{'@context': " + repeated("{'p': {'@id': 'x:p', '@context': ", 101) + "{}" + repeated("}}", 101) +
             "}",
         "more than 100 terms"},
        {"{'x:p': 1,\n}", R"(text:2:1: the JSON cannot be read: "}" is out of place; is there a comma)"},
        {"// about\n{}", "no comments"},
        {"<html>", R"("<html>" is out of place)"},
        {"", "the file is empty"},
        {"{'@id': 'x:a', '@id': 'x:b'}", "@id twice"},
        {"{'x:p': 1}\n{'x:p': 2}", "text:2:1: a second JSON document"},
    };
    for (const auto& [text, words] : cases) CHECK_MESSAGE(contains(fault(text), words), fault(text));
}

TEST_CASE("each way to nest JSON-LD is read up to the limit") {
    const std::string context =
        "{'@context': {'@vocab': 'x:', 'l': {'@container': '@list'}, 'g': {'@container': '@graph'}, 'j': "
        "{'@type': '@json'}, 'c': {'@context': {'a': 'x:a'}}}, ";
    for (const std::string key : {"l", "g", "j", "c", "@nest", "@graph", "@included"}) {
        const auto nested = [&](std::size_t depth) {
            return context + repeated("'" + key + "': {", depth - 1) + "'p': 1" + repeated("}", depth);
        };
        CHECK_MESSAGE(fault(nested(1000)) == "no fault", key);
        CHECK_MESSAGE(contains(fault(nested(1001)), "limit of 1,000"), key);
    }
    CHECK(fault(context + "'l': " + repeated("[", 999) + repeated("]", 999) + "}") == "no fault");
}

TEST_CASE("a long @graph in a file means the same wherever the other keys are") {
    const std::string padding = repeated(" ", 1000);
    const std::string items =
        repeated("{'p': 'a \\' }: \\\\'}," + padding, 2500) + "{'@id': 'x:last', 'p': 1}";
    const std::string graph = "'@graph': [" + items + "]";
    const std::string context = "'@context': {'p': 'x:p', 'graph': '@graph'}";
    const Cases cases{
        {context + ", " + graph, ""},
        {context + ", 'graph': [" + items + "]", ""},
        {graph + ", " + context, ""},
        {context + ", '@id': 'x:g', " + graph, "x:g"},
        {context + ", " + graph + ", '@id': 'x:g'", "x:g"},
    };
    struct Counter final : QuadSink {
        std::map<std::string, std::size_t> counts;
        void quad(const Quad& quad) override { ++counts[std::string{quad.graph ? quad.graph->text : ""}]; }
    };
    test::TemporaryFolder folder;
    for (const auto& [members, name] : cases) {
        Counter counter;
        read_quads(folder.write("a.jsonld", json("{" + members + "}")), {}, counter);
        CHECK(counter.counts == std::map<std::string, std::size_t>{{name, 2501}});
    }
}

}  // namespace
}  // namespace lodpress::rdf
