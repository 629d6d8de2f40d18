#include "lodpress/vocab/internal/iris.hpp"

#include <doctest/doctest.h>

#include "lodpress/base/error.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "lodpress/vocab/namespaces.hpp"

using namespace lodpress::vocab;

namespace {

std::string key(std::string_view id) {
    std::string out;
    append_id_key(out, id);
    return out;
}

}  // namespace

TEST_CASE("the recipe gives the IRIs that are published") {
    CHECK(key("ex-1042") == "ex-1042");
    CHECK(key("Peña, Inés") == "pena-ines_397b0ef44fce5180");
    CHECK(key("oai:example.org:123/45") == "oai-example-org-123-45_6ca0e0372f6ac43c");
    CHECK(key("index") == "index_b4b38c1f199f81e8");
    CHECK(key("국립중앙도서관") == "x_c5158d36198bdae0");
}

TEST_CASE("any id makes a harmless file name") {
    CHECK(key("../../x").starts_with("x_"));
    CHECK(key("con").starts_with("con_"));
    CHECK(key("lpt1").starts_with("lpt1_"));
    CHECK(key(std::string(64, 'a')).size() == 64);
    CHECK(key(std::string(5000, 'a')).size() == 48 + 17);
    CHECK(slug(std::string(47, 'a') + " b") == std::string(47, 'a'));
}

TEST_CASE("a URL is the whole value, and becomes a legal IRI") {
    CHECK(is_url("https://example.org/a report.pdf"));
    for (const char* text : {"https://example.org/terms. See also the library", "javascript:alert(1)",
                             "http://", "http://a b/", "http://example.org:x/"}) {
        CHECK_FALSE(is_url(text));
    }
    std::string iri;
    append_as_iri(iri, "http://example.org/é <b>%20%[#a#");
    CHECK(iri == "http://example.org/é%20%3Cb%3E%20%25%5B#a%23");
}

TEST_CASE("local vocabularies live under the base unless they are moved") {
    const Namespaces namespaces{"https://example.org/data", {{"ntl", "https://example.net/ntl/"}}};
    CHECK(namespaces.expand("nps:file") == "https://example.org/data/terms/nps/file");
    CHECK(namespaces.expand("ntl:notes") == "https://example.net/ntl/notes");
    CHECK(namespaces.shorten("http://www.ct.iopdl.org/1.1/date/issued") == "ct-date:issued");
    for (const char* base : {"", "example.org", "https://example.org/a b/", "https://example.org/#",
                             "https://example.org/a/../"}) {
        CHECK_THROWS_AS(Namespaces{base}, lodpress::Error);
    }
}
