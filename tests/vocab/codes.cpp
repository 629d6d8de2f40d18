#include "lodpress/vocab/internal/codes.hpp"

#include <doctest/doctest.h>

#include <string>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "support/files.hpp"

using namespace lodpress;
using namespace lodpress::vocab;

namespace {

using Cases = std::initializer_list<std::pair<std::string, std::string>>;

void check_all(std::optional<std::string_view> (*find)(std::string_view), Cases cases) {
    for (const auto& each : cases) {
        CAPTURE(each.first);
        CHECK(std::string{find(each.first).value_or("")} == each.second);
    }
}

}  // namespace

TEST_CASE("a language is found by any code, tag, name or IRI") {
    check_all(language_code, {{"en", "eng"},
                              {"FRA", "fre"},
                              {"fre", "fre"},
                              {"de-CH", "ger"},
                              {"en_US", "eng"},
                              {"zh-Hant-TW", "chi"},
                              {"es-419", "spa"},
                              {"english", "eng"},
                              {"Latin.", "lat"},
                              {"Castilian", "spa"},
                              {"Greek", "gre"},
                              {"Ancient Greek", "grc"},
                              {"Old English", "ang"},
                              {"Farsi", "per"},
                              {"Ga", "gaa"},
                              {"ga", "gle"},
                              {"na", "nau"},
                              {"scc", "srp"},
                              {"iw", "heb"},
                              {"Provençal", "oci"},
                              {"http://id.loc.gov/vocabulary/iso639-2/deu", "ger"},
                              {"https://id.loc.gov/vocabulary/languages/spa", "spa"}});
    CHECK(language_name("ger") == "German");
}

TEST_CASE("a language that ISO 639-2 lacks has its ISO 639-3 code") {
    check_all(minor_language_code,
              {{"yue", "yue"}, {"Cantonese", "yue"}, {"Mandarin Chinese", "cmn"}, {"eng", ""}});
    CHECK_FALSE(language_code("yue"));
    CHECK(language_name("cmn") == "Mandarin Chinese");
}

TEST_CASE("placeholders, lists and shared names are no language") {
    for (const auto find : {language_code, minor_language_code}) {
        check_all(find, {{"None", ""},
                         {"NA", ""},
                         {"n/a", ""},
                         {"null", ""},
                         {"NaN", ""},
                         {"TBD", ""},
                         {"", ""},
                         {"eng-spa", ""},
                         {"Tonga", ""},
                         {"English and French", ""},
                         {"other", ""}});
    }
}

TEST_CASE("only registered media types are found") {
    check_all(registered_media_type, {{"application/pdf", "application/pdf"},
                                      {"Image/TIFF", "image/tiff"},
                                      {"PDF", "application/pdf"},
                                      {".pdf", "application/pdf"},
                                      {"PDF file", "application/pdf"},
                                      {"image/jpg", "image/jpeg"},
                                      {"audio/amr", "audio/AMR"},
                                      {"application/x-tar", ""},
                                      {"video/webm", ""},
                                      {"chemical/x-pdb", ""},
                                      {"text", ""},
                                      {"image", ""},
                                      {"application/invented", ""}});
}

TEST_CASE("DCMI types are found by name, label or IRI") {
    check_all(dcmi_type, {{"text", "Text"},
                          {"Still Image", "StillImage"},
                          {"dcmitype:Sound", "Sound"},
                          {"http://purl.org/dc/dcmitype/MovingImage", "MovingImage"},
                          {"Tech Report", ""}});
}

TEST_CASE("relators are found by term, abbreviation or IRI, and by code only when asked") {
    const auto code_of = [](std::string_view text) -> std::optional<std::string_view> {
        return relator_named(text).value_or(Relator{}).code;
    };
    check_all(code_of, {{"Editor", "edt"},
                        {"ed.", "edt"},
                        {"editors", "edt"},
                        {"issuing body.", "isb"},
                        {"https://id.loc.gov/vocabulary/relators/pht", "pht"},
                        {"U.S.", ""},
                        {"act", ""}});
    CHECK(relator_coded("PHT").value().term == "photographer");
    CHECK_FALSE(relator_coded("zzz"));
}

TEST_CASE("every current MARC language and every relator is known") {
    const auto folder = test::shared("suites/vocab/marc");
    if (!folder) return;
    for (const TableRow& row : parse_table(read_file(*folder / "languages.tsv"), "languages")) {
        if (row.cells[2] == "current")
            CHECK(std::string{language_code(row.cells[0]).value_or("")} == row.cells[0]);
    }
    for (const TableRow& row : parse_table(read_file(*folder / "relators.tsv"), "relators")) {
        if (row.number > 1)
            CHECK(std::string{relator_named(row.cells[1]).value_or(Relator{}).code} == row.cells[0]);
    }
}
