#include "lodpress/base/internal/text.hpp"

#include <doctest/doctest.h>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/base/internal/url.hpp"

using namespace lodpress;
using Strings = std::vector<std::string>;

TEST_CASE("trimming takes Unicode's spaces and no part of a letter") {
    CHECK(std::string{trim("\u00A0 à\u3000\n")} == "à");
    CHECK(trim(" \uFEFF ").empty());
}

TEST_CASE("only well-formed UTF-8 is valid") {
    CHECK(is_utf8("plain, and 국립"));
    CHECK(valid_utf8_length("12345678é\xE9z") == 10);
    CHECK_FALSE(is_utf8("\xC0\xAF"));
    CHECK_FALSE(is_utf8("\xED\xA0\x80"));
}

TEST_CASE("names match whatever their case, accents and punctuation") {
    CHECK(match_key("Créator (Personal)") == match_key("creator_personal"));
    CHECK(to_nfc("Pen\u0303a") == "Peña");
    std::string piled = "Ü a";
    std::string below;
    std::string above;
    for (int i = 0; i < 500; ++i) {
        piled += "\u0301\u0323\u0344";
        below += i == 0 ? "" : "\u0323";
        above += "\u0301\u0308\u0301";
    }
    CHECK(to_nfc(piled + "e\u0301한") == "Ü \u1EA1" + below + above + "é한");
}

TEST_CASE("a slip finds its word, and a stranger none") {
    const Strings words{"convert", "check", "Accrual Periodicity"};
    CHECK(nearest("covnert", words) == Strings{"convert"});
    CHECK(nearest("city", words).empty());
}

TEST_CASE("percent-encoding goes there and back, and forgives a stray sign") {
    CHECK(percent_encoded("a b+é/%", "/") == "a%20b%2B%C3%A9/%25");
    CHECK(percent_decoded("a%20b+%C3%a9%zz%%41%4") == "a b+é%zz%A%4");
    CHECK(to_uri("http://e.org/é%20?a=b#c") == "http://e.org/%C3%A9%20?a=b#c");
    CHECK(url_parts("https://e.org:8080/donn%C3%A9es/é/")->path == "/données/é/");
    CHECK_FALSE(url_parts("https://e.org:port/"));
}

TEST_CASE("counts and quotations read well") {
    CHECK(counted(1, "record") == "1 record");
    CHECK(counted(1234567, "record") == "1,234,567 records");
    CHECK(excerpt("é\n\x1b[31mlong", 4) == "é  […");
}

TEST_CASE("a table keeps its cells and row numbers") {
    const auto rows = parse_table("\uFEFFa;b\r\n\r\n\"x;\"\"y\"\"\nz\"; 2 \r", "t.csv");
    REQUIRE(rows.size() == 2);
    CHECK(rows[1].number == 3);
    CHECK(rows[1].cells == Strings{"x;\"y\"\nz", "2"});
    CHECK_THROWS_WITH_AS(parse_table("a\n\"b\n", "t.csv"), "t.csv:2: a quote opens here and never closes",
                         Error);
}

TEST_CASE("a cell that a spreadsheet would run stays text") {
    std::string row;
    append_csv_row(row, Strings{"=1+1", "@x,y", "plain"}, Formulas::defuse);
    CHECK(row == "'=1+1,\"'@x,y\",plain\n");
}
