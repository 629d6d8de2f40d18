#include <doctest/doctest.h>

#include "text/cleaning.hpp"
#include "text/coordinates.hpp"
#include "text/identifiers.hpp"
#include "text/splitting.hpp"

using namespace lodpress::mapping;
using Strings = std::vector<std::string>;

namespace {

Strings pieces(std::string_view text, Splitting splitting = Splitting::cell) {
    std::vector<std::string_view> found;
    split_value(text, splitting, found);
    return {found.begin(), found.end()};
}

}  // namespace

TEST_CASE("a cell splits at its separators and keeps positions") {
    CHECK(pieces("a; b|c||d\ne;\nf") == Strings{"a", "b", "c", "d", "e", "f"});
    CHECK(pieces("a;;c") == Strings{"a", "", "c"});
    CHECK(pieces("a; b|c || d", Splitting::prose) == Strings{"a; b|c", "d"});
    CHECK(pieces("a|b;c", Splitting::element) == Strings{"a|b", "c"});
}

TEST_CASE("addresses, references and brackets are not cut") {
    for (const char* text : {"http://e.org/a;v=1", "http://e.org/?q=a|b", "10.1002/(SICI)1:2<3::A>3.0.CO;2-X",
                             "R &amp; D", "1 score (4 p. ; 30 cm)", "Okafor, Ada"}) {
        CHECK(pieces(text).size() == 1);
    }
    CHECK(pieces("http://e.org/a;http://e.org/b|Georgia; R&D;x (open").size() == 5);
}

TEST_CASE("text is made safe for every syntax") {
    lodpress::Arena arena;
    CHECK(std::string{cleaned("\u00A0Pen\u0303a,\u00A0I.\r\nx ", arena).text} == "Peña, I.\nx");
    CHECK(std::string{cleaned("a\x01z", arena).text} == "a z");
    CHECK(cleaned("a\x01z", arena).damage == Damage::control_character);
    CHECK(std::string{on_one_line("a \n\t b\u2003c", arena)} == "a b c");
    CHECK(std::string{cleaned("\x1b[1;32mgreen\x1b[0m", arena).text} == "green");
    CHECK(language_tag("en_us") == "en-US");
    CHECK(language_tag("ZH-hans") == "zh-Hans");
    CHECK(language_tag("none").empty());
}

TEST_CASE("standard numbers lose their hyphens and have their check digits checked") {
    CHECK(read_isbn("ISBN 0-8044-2957-x")->text == "080442957X");
    CHECK(read_isbn("0-8044-2957-X")->has_right_check_digit);
    CHECK(read_isbn("978-0-306-40615-7 (pbk.)")->text == "9780306406157 (pbk.)");
    CHECK_FALSE(read_isbn("978-0-306-40615-8")->has_right_check_digit);
    CHECK_FALSE(read_isbn("12345"));
    CHECK(read_issn("2434-561X")->has_right_check_digit);
    CHECK(read_doi("https://dx.doi.org/10.1000%2F182") == "10.1000/182");
    CHECK(read_doi("doi: 10.1000/182") == "10.1000/182");
    CHECK_FALSE(read_doi("10.5 km/h"));
}

TEST_CASE("coordinates become degrees north and east") {
    CHECK(read_degrees("110.5", Axis::west) == "-110.5");
    CHECK(read_degrees("-110.5", Axis::west) == "-110.5");
    CHECK(read_degrees("144.8 E", Axis::west) == "144.8");
    CHECK(read_degrees("14°15'S", Axis::north) == "-14.250000");
    CHECK_FALSE(read_degrees("91", Axis::north));
    CHECK_FALSE(read_degrees("nan", Axis::east));
}
