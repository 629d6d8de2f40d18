#include "read/plain_lines.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <array>
#include <random>

#include "lodpress/base/error.hpp"
#include "read/readers.hpp"

namespace lodpress::rdf {
namespace {

class Transcript final : public QuadSink {
public:
    void quad(const Quad& quad) override {
        for (const Term& term : {quad.subject, quad.predicate, quad.object})
            text += fmt::format("{}|{}|{}|{}|", static_cast<int>(term.kind), term.text, term.datatype,
                                term.language);
        text += fmt::format("{}\n", quad.line);
    }

    std::string text;
};

const std::string usual = R"(<http://e.example/é> <x:p> "a\"\\\n\u00E9\U0001F600\u0000"@en-GB .
_:b1 <x:p> _:xB2 . # a comment

_:base	<x:p>	"1"^^<http://www.w3.org/2001/XMLSchema#string>.
<x:s><x:p>""^^<x:t> .)";

TEST_CASE("the quick reader of lines gives what the careful one gives, or gives up") {
    constexpr std::array<std::string_view, 26> pieces{
        "\"", "\\", "\\u", "<",  ">",  "_:", "_",    ".",     " ",    "\t",   "\n", "\r",   "\r\n",
        "#",  "@",  "-",   "^^", "b1", ":",  "\xC3", "<x:g>", "D800", "\"\"", "'",  "\x7F", {"\0", 1}};
    std::mt19937 random{1};  // NOLINT(cert-msc*): the same cases in every run
    unsigned read = 0;
    for (unsigned round = 0; round < 4000; ++round) {
        std::string text = usual;
        for (unsigned edit = 0; edit < std::min(round / 2, 1 + (round % 3)); ++edit) {
            const std::size_t place = random() % text.size();
            const std::size_t lost = random() % 3;
            text.replace(place, lost, random() % 4 == 0 ? "" : pieces.at(random() % pieces.size()));
        }
        const Syntax syntax = round % 2 == 0 ? Syntax::ntriples : Syntax::nquads;
        Transcript quick;
        if (!read_plain_lines(text, syntax, quick)) {
            REQUIRE(text != usual);
            continue;
        }
        CAPTURE(text);
        Transcript careful;
        REQUIRE_NOTHROW(read_with_serd(*text_input(text, "text"), syntax, {}, careful));
        REQUIRE(quick.text == careful.text);
        read += text == usual ? 0U : 1U;
    }
    CHECK(read > 500);
}

}  // namespace
}  // namespace lodpress::rdf
