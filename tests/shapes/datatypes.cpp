#include "xsd/datatypes.hpp"

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "turtle.hpp"

namespace lodpress::shapes {
namespace {

using Forms = std::vector<std::string>;

void check_forms(const std::string& name, const Forms& valid, const Forms& invalid) {
    const xsd::Parser parse = xsd::parser_for("http://www.w3.org/2001/XMLSchema#" + name);
    for (const std::string& form : valid) CHECK_MESSAGE(parse(form).has_value(), name, " should take ", form);
    for (const std::string& form : invalid)
        CHECK_MESSAGE(!parse(form).has_value(), name, " should refuse ", form);
}

/// `<`, `=`, `>` or `?`, for two literals in Turtle, which must agree when they change places.
char order_of(const std::string& a, const std::string& b) {
    const bool is_at_most = test::meets(a, "sh:maxInclusive " + b);
    const bool is_at_least = test::meets(a, "sh:minInclusive " + b);
    CHECK(test::meets(b, "sh:minExclusive " + a) == (is_at_most && !is_at_least));
    CHECK(test::meets(b, "sh:maxExclusive " + a) == (is_at_least && !is_at_most));
    if (is_at_most) return is_at_least ? '=' : '<';
    return is_at_least ? '>' : '?';
}

char order_of(const std::string& type, const std::string& a, const std::string& b) {
    return order_of("'" + a + "'^^xsd:" + type, "'" + b + "'^^xsd:" + type);
}

TEST_CASE("the lexical spaces of numbers") {
    check_forms("integer", {"0", "-0", "+007", std::string(400, '9')},
                {"", "+", "1.", "1.0", " 1", "1 ", "1e2", "+-1", "١"});
    check_forms("decimal", {"1.", ".5", "-0.0", "+3"}, {".", "1e1", "1,5", "INF", "1.2.3"});
    check_forms("double", {"1e400", "-1.E-3", ".5e+1", "INF", "+INF", "-INF", "NaN"},
                {"1e", "e1", "inf", "Infinity", "-NaN", "0x1p3", "1d"});
    check_forms("byte", {"-128", "127", "+000127"}, {"-129", "128"});
    check_forms("long", {"-9223372036854775808"}, {"9223372036854775808"});
    check_forms("unsignedLong", {"18446744073709551615", "-0"}, {"18446744073709551616", "-1"});
    check_forms("positiveInteger", {"1"}, {"0"});
    check_forms("negativeInteger", {"-1"}, {"-0"});
    check_forms("boolean", {"true", "false", "1", "0"}, {"TRUE", "yes", "01"});
}

TEST_CASE("the lexical spaces of dates, times and durations") {
    check_forms("date",
                {"2000-02-29", "0000-02-29", "-0044-03-15", "12024-01-01Z", "2020-01-01+14:00",
                 "1000000000002000-02-29"},
                {"1900-02-29", "2021-04-31", "2020-13-01", "2020-00-01", "2020-01-00", "20-01-01",
                 "02020-01-01", "2020-1-1", "+2020-01-01", "2020-01-01+14:01", "2020-01-01+05", "2020-01-01z",
                 "2020-01-01T00:00:00"});
    check_forms("dateTime", {"2020-01-01T24:00:00.0", "2020-01-01T23:59:59.123456789012345678901-00:00"},
                {"2020-01-01", "2020-01-01T24:00:01", "2020-01-01T24:00:00.1", "2020-01-01T10:00",
                 "2020-01-01 10:00:00", "2020-01-01T10:00:60", "2020-01-01T10:00:00."});
    check_forms("dateTimeStamp", {"2020-01-01T00:00:00Z"}, {"2020-01-01T00:00:00"});
    check_forms("time", {"00:00:00", "24:00:00"}, {"25:00:00", "1:00:00"});
    check_forms("gYear", {"1999", "-0001", "1999-05:00"}, {"99", "1999-05"});
    check_forms("gYearMonth", {"1999-05"}, {"1999", "1999-13"});
    check_forms("gMonthDay", {"--02-29"}, {"--02-30", "02-28"});
    check_forms("gMonth", {"--12"}, {"--13", "--12--"});
    check_forms("gDay", {"---31"}, {"---32"});
    check_forms("duration", {"P1Y2M3DT4H5M6.7S", "-P0D", "PT1M", "P99999999999999999999Y"},
                {"P", "PT", "P1DT", "P1S", "P1M1Y", "P1.5D", "P-1D", "+P1D", "P1W", "PT1.S"});
    check_forms("yearMonthDuration", {"P1Y2M"}, {"P0D", "PT1M"});
    check_forms("dayTimeDuration", {"P1DT1M"}, {"P0M"});
}

TEST_CASE("the lexical spaces of text and bytes") {
    check_forms("string", {"", "\U0001F600"}, {std::string{"a\0b", 3}, "\uFFFF"});
    check_forms("normalizedString", {" a  b "}, {"a\tb"});
    check_forms("token", {"", "a b"}, {" a", "a ", "a  b"});
    check_forms("language", {"en", "de-CH-1901"}, {"", "en-", "en_US", "1a", "abcdefghi", "en--us"});
    check_forms("NMTOKEN", {"1:a"}, {"", "a b"});
    check_forms("Name", {"é:1"}, {"1a"});
    check_forms("NCName", {"_a.b"}, {"a:b"});
    check_forms("hexBinary", {"", "0aFF"}, {"0", "0g"});
    check_forms("base64Binary", {"", "QQ==", "QU I=", "QUJD"},
                {"QQ", "QR==", "QUJ=", "Q===", "====", "Q=Q=", " QUJD"});
}

TEST_CASE("numbers compare by value, across types") {
    CHECK(order_of("1", "1.0") == '=');
    CHECK(order_of("'-0'^^xsd:byte", "0e0") == '=');
    CHECK(order_of("9007199254740993", "9007199254740992") == '>');
    CHECK(order_of("0.30000000000000000001", "0.3") == '>');
    CHECK(order_of("-10", "-9.5") == '<');
    CHECK(order_of("'0.1'^^xsd:float", "0.1") == '=');
    CHECK(order_of("'0.1'^^xsd:float", "0.1e0") == '>');
    CHECK(order_of("1e400", "'INF'^^xsd:float") == '=');
    CHECK(order_of("double", "NaN", "NaN") == '?');
    CHECK(order_of("'300'^^xsd:byte", "1") == '?');
    CHECK(order_of("'1'", "1") == '?');
}

TEST_CASE("moments compare across time zones") {
    CHECK(order_of("dateTime", "2020-01-01T00:00:00+01:00", "2019-12-31T23:00:00Z") == '=');
    CHECK(order_of("dateTime", "2019-12-31T24:00:00", "2020-01-01T00:00:00.000") == '=');
    CHECK(order_of("dateTime", "2020-01-01T00:00:00.5Z", "2020-01-01T00:00:00.49Z") == '>');
    CHECK(order_of("dateTime", "2020-01-01T00:00:00", "2020-01-01T14:00:00Z") == '?');
    CHECK(order_of("dateTime", "2020-01-01T00:00:00", "2020-01-01T14:00:01Z") == '<');
    CHECK(order_of("'2020-01-01T00:00:00Z'^^xsd:dateTimeStamp", "'2020-01-01T00:00:00Z'^^xsd:dateTime") ==
          '=');
    CHECK(order_of("date", "-0401-12-31", "-0400-01-01") == '<');
    CHECK(order_of("gYear", "10000", "9999") == '>');
    CHECK(order_of("time", "24:00:00", "00:00:00") == '=');
    CHECK(order_of("'2020-01-01'^^xsd:date", "'2021-01-01T00:00:00'^^xsd:dateTime") == '?');
}

TEST_CASE("durations, strings and truth values compare") {
    CHECK(order_of("duration", "P1Y", "P12M") == '=');
    CHECK(order_of("duration", "P1D", "PT86400.1S") == '<');
    CHECK(order_of("duration", "P1M", "P30D") == '?');
    CHECK(order_of("duration", "P1M", "P32D") == '<');
    CHECK(order_of("duration", "-P1M", "-P27D") == '<');
    CHECK(order_of("duration", "-PT0S", "P0Y") == '=');
    CHECK(order_of("string", "\uFFFD", "\U00010000") == '<');
    CHECK(order_of("boolean", "0", "true") == '<');
    CHECK(order_of("'a'@en", "'b'@en") == '?');
}

TEST_CASE("sh:datatype tells strings with and without a language apart") {
    CHECK(test::meets("'a'^^xsd:string", "sh:datatype xsd:string"));
    CHECK(test::meets("'a'@en", "sh:datatype rdf:langString"));
    CHECK(test::meets("'?'^^:own", "sh:datatype :own"));
    CHECK_FALSE(test::meets("'a'@en", "sh:datatype xsd:string"));
    CHECK_FALSE(test::meets("'a'", "sh:datatype rdf:langString"));
    CHECK_FALSE(test::meets(":a", "sh:datatype xsd:string"));
}

}  // namespace
}  // namespace lodpress::shapes
