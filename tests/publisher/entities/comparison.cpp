#include "lodpress/entities/internal/comparison.hpp"

#include <doctest/doctest.h>

namespace lodpress::entities {
namespace {

bool same(std::string_view one, std::string_view other, Rigour rigour = Rigour::loose) {
    return comparison_key(one, rigour) == comparison_key(other, rigour);
}

TEST_CASE("case, spacing and most punctuation do not tell headings apart") {
    CHECK(same("United States. Audit Office.", "UNITED STATES AUDIT  OFFICE"));
    CHECK(same("O'Brien, J.S.,", "OBrien, J. S", Rigour::personal));
    CHECK(same("Université de Łódź", "universite de lodz"));
    CHECK(same("Æsir -- Straße", "Aesir--strasse"));
}

TEST_CASE("what carries meaning does") {
    CHECK_FALSE(same("Art--History", "Art history"));
    CHECK_FALSE(same("C++", "C#"));
    CHECK_FALSE(same("Йод", "Иод"));
    CHECK_FALSE(same("かき", "かぎ"));
    CHECK_FALSE(same("Peña, Inés", "Pena, Ines", Rigour::personal));
    CHECK_FALSE(same("Thomas, Paul", "Thomas Paul", Rigour::personal));
}

TEST_CASE("a placeholder is told by its whole text, and by its kind") {
    for (const char* text : {"[s.n.]", "S.n", "-", "N/A", "[Éditeur non identifié],", "Unknown."})
        CHECK(is_placeholder(text, Kind::agent));
    CHECK(is_placeholder("[S.l.]", Kind::place));
    CHECK_FALSE(is_placeholder("Unknown Soldiers Fund", Kind::agent));
    CHECK_FALSE(is_placeholder("Anonymous", Kind::subject));
}

TEST_CASE("titles agree with or without their subtitles and articles") {
    CHECK(TitleKeys::of("The tides : a study").agrees_with(TitleKeys::of("Tides")));
    CHECK(TitleKeys::of("Tides", "a study").agrees_with(TitleKeys::of("Tides. A study")));
    CHECK_FALSE(TitleKeys::of("Report 1990").agrees_with(TitleKeys::of("Report 1991")));
    CHECK_FALSE(TitleKeys::of("").agrees_with(TitleKeys::of("")));
}

}  // namespace
}  // namespace lodpress::entities
