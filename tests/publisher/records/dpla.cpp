// All records here are invented.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include "reading.hpp"

namespace lodpress::test {
namespace {

std::string item(std::string_view id, std::string_view title = R"("A }{ \" title")") {
    return fmt::format(
        R"({{"id": "{}", "originalRecord": {{"sourceResource": {{}}}}, "sourceResource": {{"title": [{}]}}}})",
        id, title);
}

TEST_CASE("DPLA: items are found in any wrapper") {
    for (const std::string& file :
         Texts{"[" + item("1") + "," + item("2") + "]", item("1") + "\n" + item("2") + "\n",
               R"({"count": 2, "docs": [)" + item("1") + ",\n" + item("2") + R"(], "facets": []})",
               "\xEF\xBB\xBF{\"_source\": " + item("1") + "}\r\n{\"_source\": " + item("2") + "}"}) {
        const Reading reading{file};
        CHECK(reading.ids() == Texts{"1", "2"});
        CHECK(reading.value("sourceResource.title").text == "A }{ \" title");
        CHECK(reading.reader->findings().empty());
    }
    CHECK(Reading{R"({"docs": []})"}.reader->findings().at(0).rule == "no-records");
}

TEST_CASE("DPLA: a damaged item is held, and its neighbours are read") {
    CHECK(Reading{"[" + item("1") + "," + item("2", "oops") + "," + item("3") + "]"}.ids() ==
          Texts{"1", "!", "3"});
    for (std::size_t size = 1; size < item("2").size(); ++size) {
        CAPTURE(size);
        const std::string cut = item("1") + "\n" + item("2").substr(0, size);
        CHECK(Reading{cut + "\n" + item("3")}.ids() == Texts{"1", "!", "3"});
        CHECK(Reading{cut}.reader->is_partial());
    }
}

TEST_CASE("DPLA: strings, objects and arrays") {
    const Reading reading{R"({"@id": "http://dp.la/api/items/ab", "ingestDate": "2020", "sourceResource": {
        "date": {"displayDate": "ca. 1900", "begin": "1895-01-01", "end": "1905-12-31"}, "extent": 1.5, "creator": ["Roe, Jo", {"name": "Doe, Al"}],
        "language": [{"name": "French", "iso639_3": "fra"}], "subject": {"name": "Bridges", "exactMatch": ["http://example.org/b"]}, "type": null}})"};
    CHECK(reading.ids() == Texts{"ab"});
    CHECK(reading.texts("sourceResource.date") == Texts{"1895/1905"});
    CHECK(reading.texts("sourceResource.date.displayDate") == Texts{"ca. 1900"});
    CHECK(reading.texts("sourceResource.extent") == Texts{"1.5"});
    CHECK(reading.texts("sourceResource.creator") == Texts{"Roe, Jo", "Doe, Al"});
    CHECK(reading.texts("sourceResource.language") == Texts{"fra"});
    CHECK(reading.value("sourceResource.subject").authority == "http://example.org/b");
    CHECK_FALSE(reading.shows("2020"));
    CHECK(reading.weight() == 12);
}

TEST_CASE("DPLA: limits") {
    CHECK_THROWS_WITH(Reading{repeated("[", 300)}, doctest::Contains("256 deep"));
    CHECK_THROWS_WITH(Reading{item("1", repeated("1,", 500'000) + "1")}, doctest::Contains("500,000 values"));
    CHECK_THROWS_WITH(Reading{item("1", repeated(std::string(1000, ' '), 34'000))},
                      doctest::Contains("32 MB"));
}

}  // namespace
}  // namespace lodpress::test
