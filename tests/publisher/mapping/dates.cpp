#include "lodpress/mapping/internal/dates.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <array>
#include <chrono>

using namespace lodpress::mapping;

namespace {

using Spellings = std::initializer_list<std::string>;

void check_form(Spellings spellings, DateForm form, const std::string& lexical = {}) {
    for (const std::string& spelling : spellings) {
        CAPTURE(spelling);
        const Date date = read_date(spelling);
        CHECK(date.form == form);
        CHECK(date.text == lexical);
    }
}

void check_edtf(Spellings spellings, const std::string& lexical) {
    check_form(spellings, DateForm::edtf, lexical);
    check_form({lexical}, DateForm::edtf, lexical);
}

std::string years_of(std::string_view text) {
    const Date date = read_date(text);
    const auto shown = [](std::optional<int> year) { return year ? std::to_string(*year) : ""; };
    return shown(date.first_year) + ".." + shown(date.last_year);
}

}  // namespace

TEST_CASE("days, months and years in the usual spellings") {
    check_form({"2004-06-15",         "20040615",
                "2004-6-15",          "2004/06/15",
                "2004.06.15",         "6/15/2004",
                "15/06/2004",         "15.6.2004",
                "6-15-2004",          "June 15, 2004",
                "Jun. 15th, 2004",    "15 June 2004",
                "15-Jun-2004",        "2004 June 15",
                "[June 15, 2004]",    "Tuesday, the 15th of June, 2004",
                "15. Juni 2004",      "15 de junio de 2004",
                "2004–06–15",         "2004-06-15 00:00:00",
                "6/15/2004 12:00 AM", "June\u00A015, 2004"},
               DateForm::date, "2004-06-15");
    check_form({"2004-06", "June 2004", "JUN-2004", "6/2004", "06-2004", "2004-6", "2004/06", "20040600",
                "2004-06-00", "juin 2004", "[June 2004", "2004 June"},
               DateForm::year_month, "2004-06");
    check_form({"1999", "[1999]", "1999.", "c1999.", "©1999", "℗ 1999", "p1999", "[c1999]", "cop. 1999",
                "19990000", "1999,", "1999.0"},
               DateForm::year, "1999");
    check_form({"700 AD", "0700"}, DateForm::year, "0700");
    check_form({"44 B.C.", "-0043"}, DateForm::year, "-0043");
}

TEST_CASE("timestamps") {
    check_form({"2015-07-07T23:06:14Z", "2015-07-07 23:06:14 UTC"}, DateForm::date_time,
               "2015-07-07T23:06:14Z");
    check_form({"7/17/2015 9:30 PM", "2015-07-17T21:30"}, DateForm::date_time, "2015-07-17T21:30:00");
    check_form({"2015-07-07T23:06:14.5+0100"}, DateForm::date_time, "2015-07-07T23:06:14.5+01:00");
}

TEST_CASE("doubt, decades and seasons become EDTF") {
    check_edtf({"[1923?]", "1923 (?)", "probably 1923"}, "1923?");
    check_edtf({"ca. 1890", "c. 1890", "circa 1890", "[ca.1890]", "approximately 1890"}, "1890~");
    check_edtf({"ca. 1890?"}, "1890%");
    check_edtf({"1950s", "1950's", "195-", "[195-]", "195?", "195u"}, "195X");
    check_edtf({"[19--]", "19uu", "19??", "20th century", "1900s"}, "19XX");
    check_edtf({"[19--?]"}, "19XX?");
    check_edtf({"Spring 2001"}, "2001-21");
    check_edtf({"1919 January [29?]"}, "1919-01-29?");
}

TEST_CASE("ranges") {
    check_edtf({"1900-1950", "1900–1950", "1900 — 1950", "1900--1950", "1900 to 1950", "1900-50",
                "[1900-1950]", "between 1900 and 1950"},
               "1900/1950");
    check_edtf({"1914-18"}, "1914/1918");
    check_edtf({"1929-33"}, "1929/1933");
    check_edtf({"1999-00", "1999/00"}, "1999/2000");
    check_edtf({"1999-", "c1999-", "[1999-]", "1999-present", "after 1999"}, "1999/..");
    check_edtf({"before 1910"}, "../1910");
    check_edtf({"ca. 1900-1910"}, "1900~/1910~");
    check_edtf({"c.1786-9", "ca. 1786-89"}, "1786~/1789~");
    check_edtf({"c. 1805-10"}, "1805~/1810~");
    check_edtf({"1906 March 6-8", "March 6-8, 1906", "6-8 March 1906", "1906-03-06-1906-03-08"},
               "1906-03-06/1906-03-08");
    check_edtf({"1906 April 30 - May 5", "4/30/1906 - 5/5/1906"}, "1906-04-30/1906-05-05");
    check_edtf({"June-July 2004", "Jun./Jul. 2004", "2004-06/07"}, "2004-06/2004-07");
}

TEST_CASE("EDTF stands as it is") {
    for (const std::string text :
         {"2004-06-XX", "1985-XX-XX", "2004-?06-~11", "Y170000002", "1985/", "/1985-04",
          "[1667,1668,1670..1672]", "{1960,1961-12}", "[..1760-12-03]", "1984?/2004%"}) {
        check_form({text}, DateForm::edtf, text);
    }
}

TEST_CASE("the years that a date covers") {
    CHECK(years_of("June 2004") == "2004..2004");
    CHECK(years_of("1950s") == "1950..1959");
    CHECK(years_of("18XX/1950") == "1800..1950");
    CHECK(years_of("1999-") == "1999..");
    CHECK(years_of("[1667,1670..1672]") == "1667..1672");
    CHECK(years_of("XXXX-06") == "..");
}

TEST_CASE("what is no date stays text") {
    check_form({"n.d.", "[s.d.]", "Undated", "[date of publication not identified]"}, DateForm::undated);
    check_form(
        {"2004-02-30", "1900-02-29", "2004-13", "2004-13-01", "20041301", "13/13/2004", "June 31, 2004",
         "0000", "0000-00-00", "2004-06-15T25:00:00", "2/30/2004", "21/2004", "2004-02-30/2005"},
        DateForm::impossible);
    check_form({"1950-1900", "2004-07/2004-06"}, DateForm::reversed);
    check_form(
        {"", "None", "NA", "38153", "123", "June 15", "15 2004", "1945-mm-24", "1986, c1969", "1900 and 1950",
         "1998.5", "Civil War, 1861-1865", "2004/05", "1920-21", "1826-7", "-", "?", "1999-2000-2001"},
        DateForm::not_a_date);
}

TEST_CASE("the order of day and month is never guessed") {
    check_form({"3/4/2004", "03.04.2004", "3/4/04"}, DateForm::unknown_order);
    check_form({"4/4/2004"}, DateForm::date, "2004-04-04");
    CHECK(read_date("3/4/2004", DateOrder::mdy).text == "2004-03-04");
    CHECK(read_date("3/4/2004", DateOrder::dmy).text == "2004-04-03");
    CHECK(read_date("15/6/2004", DateOrder::mdy).form == DateForm::impossible);
    CHECK(order_shown_by("6/15/2004") == DateOrder::mdy);
    CHECK(order_shown_by("15.06.04") == DateOrder::dmy);
    for (const char* text : {"3/4/2004", "2004-06-15", "15 June 2004", "2/30/2004", "98-06-15"}) {
        CHECK(order_shown_by(text) == DateOrder::unknown);
    }
}

TEST_CASE("nor is the century") {
    check_form({"15-Jun-04", "6/15/04", "Jun-98", "29-Feb-96"}, DateForm::unknown_century);
    CHECK(read_date("15-Jun-04", DateOrder::unknown, 2004).text == "2004-06-15");
    CHECK(read_date("15-Jun-04", DateOrder::unknown, 2003).text == "1904-06-15");
    CHECK(read_date("98-06-15", DateOrder::unknown, 2020).text == "1998-06-15");
}

TEST_CASE("every day of a leap year and a common one reads back from each spelling") {
    using namespace std::chrono;
    constexpr std::array names{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                               "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    for (sys_days each = 1999y / 1 / 1; each < sys_days{2001y / 1 / 1}; each += days{1}) {
        const year_month_day date{each};
        const int y{date.year()};
        const unsigned m{date.month()};
        const unsigned d{date.day()};
        const std::string iso = fmt::format("{}-{:02}-{:02}", y, m, d);
        for (const std::string& text :
             {iso, fmt::format("{}/{}/{}", d, m, y), fmt::format("{}{:02}{:02}", y, m, d),
              fmt::format("{}-{}-{:02}", d, names.at(m - 1), y % 100),
              fmt::format("{} {}, {}", names.at(m - 1), d, y)}) {
            CAPTURE(text);
            REQUIRE(read_date(text, DateOrder::dmy, 2020).text == iso);
        }
    }
}

TEST_CASE("durations") {
    for (const auto& each :
         std::initializer_list<std::pair<std::string, std::string>>{{"PT1H30M", "PT1H30M"},
                                                                    {"1:30:00", "PT1H30M"},
                                                                    {"1.5 hours", "PT1H30M"},
                                                                    {"1 hr. and 30 min.", "PT1H30M"},
                                                                    {"90 minutes", "PT90M"},
                                                                    {"45:10", "PT45M10S"},
                                                                    {"P2W", "P14D"},
                                                                    {"P1Y2M3DT4.5S", "P1Y2M3DT4.5S"},
                                                                    {"0:00:00", "PT0S"},
                                                                    {"1:30", ""},
                                                                    {"P", ""},
                                                                    {"PT", ""},
                                                                    {"P1H", ""},
                                                                    {"1:75:00", ""},
                                                                    {"90", ""},
                                                                    {"a while", ""},
                                                                    {"", ""}}) {
        CAPTURE(each.first);
        CHECK(read_duration(each.first).value_or("") == each.second);
    }
}
