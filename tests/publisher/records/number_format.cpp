#include "sheets/number_format.hpp"

#include <doctest/doctest.h>

using namespace lodpress::records;

namespace {

std::string shown(double number, std::string_view code, Epoch epoch = Epoch::from_1900) {
    return NumberFormat{code}.show(number, epoch);
}

}  // namespace

TEST_CASE("numbers are shown in full") {
    CHECK(shown(1998, "General") == "1998");
    CHECK(shown(9780306406157, "0.00E+00") == "9780306406157");
    CHECK(shown(0.1 + 0.2, "General") == "0.3");
    CHECK(shown(-0.00001, "@") == "-0.00001");
    CHECK(shown(1.2345678901234567e19, "0") == "1.23456789012346E+19");
}

TEST_CASE("numbers keep their format's zeros and text") {
    CHECK(shown(306406152, "0000000000") == "0306406152");
    CHECK(shown(3785955, "0000\\-0000") == "0378-5955");
    CHECK(shown(1234567.5, "#,##0.00;[Red]-#,##0.00") == "1,234,567.50");
    CHECK(shown(2.5, "0") == "3");
    CHECK(shown(0.125, "0.0%") == "12.5%");
    CHECK(shown(32, "0\" days\"") == "32 days");
    CHECK(shown(-5, "[$€-407]0.00_)") == "-€5.00");
}

TEST_CASE("dates are as precise as they are shown") {
    CHECK(shown(38153.5, "d-mmm-yy") == "2004-06-15");
    CHECK(shown(38153, "[$-409]mmmm\\ yyyy;@") == "2004-06");
    CHECK(shown(38153, "YYYY") == "2004");
    CHECK(shown(38153, "yyyy-mm-dd h:mm:ss") == "2004-06-15");
    CHECK(shown(38153.75, "m/d/yy h:mm AM/PM") == "2004-06-15T18:00:00");
    CHECK(shown(1.0625, "[h]:mm") == "25:30:00");
    CHECK(NumberFormat::built_in(17).show(38139, Epoch::from_1900) == "2004-06");
}

TEST_CASE("dates count from the workbook's epoch") {
    CHECK(shown(36691, "d/m/y", Epoch::from_1904) == "2004-06-15");
    CHECK(shown(1, "d/m/y") == "1900-01-01");
    CHECK(shown(61, "d/m/y") == "1900-03-01");
    CHECK(shown(-3650, "d/m/y") == "1890-01-01");
    CHECK(shown(1e10, "d/m/y") == "10000000000");
}
