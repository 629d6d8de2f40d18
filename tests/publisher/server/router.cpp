#include "router.hpp"

#include <doctest/doctest.h>

#include "support/files.hpp"

using namespace lodpress::server;

namespace {

/// An invented site with one record and one tombstone.
class Site {
public:
    explicit Site(const std::string& path = "/lod/") : router_{fill(path)} {}

    Response ask(std::string_view target, Request request = {"GET"}) {
        request.set_target(target);
        return router_.answer(request);
    }
    [[nodiscard]] const Router& router() const { return router_; }

private:
    std::filesystem::path fill(const std::string& path) {
        folder_.write("site/publication.json",
                      R"({"format": 1, "prefixes": {}, "base": "https://data.example.org)" + path + "\"}");
        folder_.write("site/records/1.ttl", "<x:s> <x:p> <x:o> .");
        for (const char* name :
             {"index.html", "records/1.html", "records/2.gone", "about/index.html", ".htaccess"})
            folder_.write(std::string{"site/"} + name, "0123456789");
        folder_.write("ledger.sqlite", "private");
        return folder_.path();
    }

    lodpress::test::TemporaryFolder folder_;
    Router router_;
};

std::string header(const Response& response, const std::string& name) {
    const std::size_t start = response.headers.find(name + ": ");
    if (start == std::string::npos) return {};
    const std::size_t value = start + name.size() + 2;
    return response.headers.substr(value, response.headers.find('\r', value) - value);
}

std::string body(Response response) {
    std::string text;
    response.take_body(1000, text);
    return text;
}

}  // namespace

TEST_CASE("an IRI leads to the document that Accept asks for") {
    Site site;
    const Response turtle = site.ask("/lod/records/1", {.method = "GET", .accept = "text/turtle"});
    CHECK(turtle.status == 303);
    CHECK(header(turtle, "Location") == "/lod/records/1.ttl");
    CHECK(header(turtle, "Vary") == "Accept");
    CHECK(header(site.ask("http://any.example/lod/records/1?x"), "Location") == "/lod/records/1.html");
    CHECK(site.ask("/lod/records/1", {.method = "GET", .accept = "image/png"}).status == 406);
    CHECK(body(site.ask("/lod/records/1.nt")) == "<x:s> <x:p> <x:o> .\n");
}

TEST_CASE("the root and folders lead to their pages, and a withdrawn record is gone") {
    Site site;
    CHECK(header(site.ask("/"), "Location") == "/lod/");
    CHECK(site.ask("/lod").status == 301);
    CHECK(header(site.ask("/lod/about"), "Location") == "/lod/about/");
    CHECK(site.ask("/lod/records/2").status == 410);
    CHECK(site.ask("/lod/records/2.ttl").status == 410);
}

TEST_CASE("nothing hidden or outside the site is served") {
    Site site;
    for (const std::string_view path :
         {"/lod/.htaccess", "/lod/records/2.gone", "/lod/../ledger.sqlite", "/lod/%2e%2e/ledger.sqlite",
          "/records/1.ttl", "/lod//records/1.ttl"}) {
        CAPTURE(path);
        CHECK(site.ask(path).status == 404);
    }
    CHECK(site.ask("/lod/a%00").status == 400);
}

TEST_CASE("the site is read-only, and queries go elsewhere") {
    Site site;
    CHECK(site.ask("/lod/", {"DELETE"}).status == 405);
    CHECK(site.ask("/lod/", {"OPTIONS"}).status == 204);
    CHECK(site.router().is_for_sparql({"POST", "/lod/sparql"}));
    CHECK(site.router().is_for_sparql({"GET", "/sparql"}));
    CHECK_FALSE(site.router().is_for_sparql({"GET", "/lod/records/sparql"}));
}

TEST_CASE("conditions and ranges apply to a document") {
    Site site;
    const std::string tag = header(site.ask("/lod/"), "ETag");
    CHECK(site.ask("/lod/", {.method = "GET", .if_none_match = "W/" + tag}).status == 304);
    CHECK(site.ask("/lod/", {.method = "GET", .if_match = "\"other\""}).status == 412);
    CHECK(body(site.ask("/lod/", {.method = "GET", .range = "bytes=2-4"})) == "234");
    CHECK(body(site.ask("/lod/", {.method = "GET", .if_range = tag, .range = "bytes=-2"})) == "89");
    CHECK(site.ask("/lod/", {.method = "GET", .if_range = "\"other\"", .range = "bytes=-2"}).status == 200);
    CHECK(site.ask("/lod/", {.method = "GET", .range = "bytes=10-"}).status == 416);
}

TEST_CASE("a base with a doubled slash leads to no other host") {
    for (const char* path : {"//other.example/", "/%2Fother.example/"})
        CHECK(header(Site{path}.ask("/"), "Location") == "/.//other.example/");
}

TEST_CASE("no value can end a header") {
    Response response;
    response.add("Link", "a\r\nSet-Cookie: b");
    CHECK(response.headers == "Link: a  Set-Cookie: b\r\n");
}
