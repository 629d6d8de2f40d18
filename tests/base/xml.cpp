#include "lodpress/base/internal/xml.hpp"

#include <doctest/doctest.h>

#include "lodpress/base/internal/namespaces.hpp"

using namespace lodpress;

namespace {

std::string escaped(std::string_view text, XmlPlace place) {
    std::string out;
    CHECK(append_xml(out, text, place));
    return out;
}

}  // namespace

TEST_CASE("text is escaped for its place") {
    constexpr std::string_view text = "<a href=\"x\">R&D's\r\n\tﬁ</a>";
    CHECK(escaped(text, XmlPlace::content) == "&lt;a href=\"x\"&gt;R&amp;D's&#13;\n\tﬁ&lt;/a&gt;");
    CHECK(escaped(text, XmlPlace::anywhere) ==
          "&lt;a href=&quot;x&quot;&gt;R&amp;D&#39;s&#13;\n\tﬁ&lt;/a&gt;");
    CHECK(escaped(text, XmlPlace::page) == "&lt;a href=&quot;x&quot;&gt;R&amp;D&#39;s \n\tﬁ&lt;/a&gt;");
}

TEST_CASE("what XML cannot hold becomes a space, and is reported") {
    std::string out;
    CHECK_FALSE(append_xml(out, "a\x01z\uFFFF\uFFFE."));
    CHECK(out == "a z  .");
}

TEST_CASE("the table of namespaces expands CURIEs, and knows XML's spellings") {
    CHECK("rdf:type"_iri == "http://www.w3.org/1999/02/22-rdf-syntax-ns#type");
    CHECK("dcterms:"_iri == "http://purl.org/dc/terms/");
    CHECK(xml_namespace_like("https://purl.org/dc/elements/1.0/")->prefix == "dc");
    CHECK(xml_namespace_like("http://example.org/") == nullptr);
    for (const KnownNamespace& known : known_namespaces)
        CHECK(std::ranges::count(known_namespaces, known.prefix, &KnownNamespace::prefix) == 1);
}
