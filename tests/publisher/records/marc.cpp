// All records here are invented.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <random>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "punctuation.hpp"
#include "reading.hpp"

namespace lodpress::test {
namespace {

/// ISO 2709 from lines such as "245 10$aTitle". `kind` is leader/05-09.
std::string marc(const Texts& lines, std::string_view kind = "nam a") {
    std::string directory;
    std::string data;
    for (const std::string& line : lines) {
        std::string field = line.substr(4) + '\x1E';
        for (std::size_t at = 0; at < field.size(); ++at) {
            if (field[at] == '$' && (at == 0 || field[at - 1] != '\x1B')) field[at] = '\x1F';
        }
        directory += fmt::format("{}{:04}{:05}", line.substr(0, 3), field.size(), data.size() % 100'000);
        data += field;
    }
    const std::size_t base = 25 + directory.size();
    return fmt::format("{:05}{}22{:05} i 4500{}\x1E{}\x1D",
                       std::min<std::size_t>(base + data.size() + 1, 99'999), kind, base, directory, data);
}

std::string book(std::string_view id) {
    return marc({fmt::format("001 {}", id), "245 00$aA title long enough to be cut."});
}

std::string title_of(std::string_view bytes, std::string_view kind = "nam  ",
                     const records::ReadOptions& options = {}) {
    return to_nfc(Reading{marc({fmt::format("245 00$a{}", bytes)}, kind), options}.value("245$a").text);
}

TEST_CASE("ISBD punctuation goes, and initials and abbreviations stay") {
    using records::without_isbd;
    for (const auto& [given, expected] :
         std::vector<std::pair<std::string, std::string>>{{"Bridges /", "Bridges"},
                                                          {"Bridges :", "Bridges"},
                                                          {"Bridges.", "Bridges"},
                                                          {"Okafor, Ada,", "Okafor, Ada"},
                                                          {"Okafor, Ada N.", "Okafor, Ada N."},
                                                          {"Okafor, Ada N.,", "Okafor, Ada N."},
                                                          {"Zola, É.", "Zola, É."},
                                                          {"Zola, E\u0301.", "Zola, E\u0301."},
                                                          {"Sartre, J.-P.", "Sartre, J.-P."},
                                                          {"King, M., Jr.", "King, M., Jr."},
                                                          {"Acme, Inc.", "Acme, Inc."},
                                                          {"Washington, D.C. :", "Washington, D.C."},
                                                          {"Survey (U.S.).", "Survey (U.S.)"},
                                                          {"Wait...", "Wait..."},
                                                          {"Why?", "Why?"},
                                                          {"Ponts\u00A0:", "Ponts"},
                                                          {"Roe,\u00A0J.", "Roe,\u00A0J."},
                                                          {"Learning C++", "Learning C++"},
                                                          {"1950-", "1950-"},
                                                          {"[Boston :", "Boston"},
                                                          {"1979]", "1979"},
                                                          {"Part 2.", "Part 2"},
                                                          {"什 么.", "什 么"},
                                                          {". ", ""}}) {
        CHECK(without_isbd(given) == expected);
    }
    CHECK(without_isbd("Vitamin A.", records::LastLetter::word) == "Vitamin A");
    CHECK(without_isbd("Roads, U.S.", records::LastLetter::word) == "Roads, U.S.");
}

TEST_CASE("MARC: the bytes decide the encoding, whatever the leader claims") {
    for (const std::string_view kind : {"nam  ", "nam a"}) {
        CHECK(title_of("Pe\xE4na In\xE2"
                       "es",
                       kind) == "Peña Inés");
        CHECK(title_of("Peña Inés", kind) == "Peña Inés");
        CHECK(title_of("Garc\xED"
                       "a M\xFCller",
                       kind) == "García Müller");
    }
    CHECK(title_of("\xA1\xE2od\xE2z Vi\xF2\xE3"
                   "et") == "Łódź Việt");
    CHECK(title_of("H\x1B"
                   "b2\x1BsO m\x1Bp2\x1Bs") == "H₂O m²");
    CHECK(title_of("\x1B(NmOSKWA\x1B(B 1") == "Москва 1");
    CHECK(title_of("\x1B$1!04\x1B(B") == "中");
    CHECK(title_of("\xEBt\xECs") == "t\u0361s");
    CHECK(title_of("5 &#x20AC; &amp; &#233; &#xD800; R&D") == "5 € & é &#xD800; R&D");
    CHECK(title_of("\xCC\xE8\xF0", "nam  ", {.encoding = "windows-1251"}) == "Мир");
    CHECK_THROWS_AS(title_of("x", "nam  ", {.encoding = "no-such"}), Error);
}

TEST_CASE("MARC: a bad escape loses nothing around it, and is reported") {
    const Reading reading{marc({"245 00$aBefore \x1B(\"S after"}, "nam  ")};
    CHECK(reading.value("245$a").text == "Before \uFFFD after");
    CHECK(reading.all[0].findings.at(0).rule == "encoding");
}

TEST_CASE("MARC: fields become values, and each subfield is counted once") {
    const Texts lines{
        "001  42 ",
        "003 XyZ",
        "008 850102s1984    mdu           000 0 fre d",
        "010   $a   85-1234 ",
        "020   $a0306406152 (pbk.) :$c9.95",
        "035   $a(OCoLC)ocm00012345",
        "041 1 $afregerspa$heng",
        "100 1 $aOkafor, Ada N.,$d1950-$eauthor,$eed.$4trl$uCollege.$0http://n.test/1.$1http://ada.test",
        "245 14$6880-01$aThe bridges.$nPart 2,$pArches$h[microform] :$ba survey /$cAda N. Okafor.",
        "264  1$a[Annapolis, Md.] :$b[publisher not identified],$c[1984]",
        "264  4$c©1983",
        "490 1 $aRoad papers ;$vno. 7",
        "650  0$aBridges$zMaryland$vMaps.$0http://id.loc.gov/authorities/subjects/sh1",
        "650  6$aPonts$0http://example.org/1$zQuébec$0http://example.org/2",
        "651  7$aMaryland$zAnnapolis.$2fast$0(OCoLC)fst01204739",
        "700 12$aRoe, Jo.$tArches.",
        "711 2 $aBridge Congress$eSteering Group$jhost institution.",
        "856 42$3Review$uhttps://example.org/review",
        "880 10$6245-01$aМосты."};
    const Reading reading{marc(lines)};
    std::size_t values = 3;
    for (const std::string& line : lines) values += static_cast<std::size_t>(std::ranges::count(line, '$'));
    CHECK(reading.weight() == values);
    CHECK(reading.ids() == Texts{"XyZ-42"});

    for (const auto& [path, expected] :
         std::vector<std::pair<std::string, Texts>>{{"leader/06", {"Text"}},
                                                    {"008/07-14", {"1984"}},
                                                    {"008/35-37", {"fre"}},
                                                    {"008/00-05", {"1985-01-02"}},
                                                    {"010$a", {"85001234"}},
                                                    {"020$a", {"0306406152"}},
                                                    {"035/oclc", {"12345"}},
                                                    {"041$a", {"fre", "ger", "spa"}},
                                                    {"100", {"Okafor, Ada N., 1950-"}},
                                                    {"245$a", {"The bridges. Part 2, Arches", "Мосты"}},
                                                    {"245$b", {"a survey"}},
                                                    {"264$a", {"Annapolis, Md."}},
                                                    {"264$b", {}},
                                                    {"264$c/copyright", {"1983"}},
                                                    {"490", {"Road papers"}},
                                                    {"490/statement", {"Road papers ; no. 7"}},
                                                    {"650", {"Bridges--Maryland--Maps", "Ponts--Québec"}},
                                                    {"651/place", {"Maryland--Annapolis"}},
                                                    {"700", {}},
                                                    {"700/part", {"Roe, Jo. Arches"}},
                                                    {"711", {"Bridge Congress. Steering Group"}},
                                                    {"856$u", {}}}) {
        CAPTURE(path);
        CHECK(reading.texts(path) == expected);
    }
    const records::Value name = reading.value("100");
    CHECK(name.roles == "author\ned.\ntrl");
    CHECK(name.affiliation == "College");
    CHECK(name.authority == "http://n.test/1");
    CHECK(name.same_as == "http://ada.test");
    CHECK(reading.value("650").scheme == "lcsh");
    CHECK(reading.value("650").authority == "http://id.loc.gov/authorities/subjects/sh1");
    CHECK(reading.texts("650$0").size() == 2);
    CHECK(reading.value("651").authority == "http://id.worldcat.org/fast/1204739");
    CHECK(reading.value("856/related").same_as == "https://example.org/review");
}

TEST_CASE("MARC: the dates of the 008") {
    for (const auto& [coded, expected] :
         std::vector<std::pair<std::string, Texts>>{{"s19uu    ", {"19XX"}},
                                                    {"e19840615", {"1984-06-15"}},
                                                    {"e198406  ", {"1984-06"}},
                                                    {"c19849999", {"1984/.."}},
                                                    {"d19841990", {"1984/1990"}},
                                                    {"t19841983", {"1984"}},
                                                    {"nuuuuuuuu", {}},
                                                    {"|||||||||", {}},
                                                    {"b        ", {}}}) {
        CHECK(Reading{marc({"008 850102" + coded})}.texts("008/07-14") == expected);
    }
}

TEST_CASE("MARC: notes that are flagged private are, in any script") {
    for (const std::string line :
         {"541 0 $asecret", "541   $asecret", "542 0 $asecret", "561 0 $asecret", "583 0 $asecret",
          "583 1 $aKept$xsecret", "852   $aHere$xsecret", "856 40$uhttp://example.org/$xsecret",
          "866  0$av.1$xsecret", "500   $aNote$9secret", "880 0 $6561-00$asecret"}) {
        CAPTURE(line);
        CHECK_FALSE(Reading{marc({line})}.shows("secret"));
    }
    CHECK(Reading{marc({"541 1 $aGift"})}.shows("Gift"));
}

TEST_CASE("MARC: a damaged record is held, and its neighbours are read") {
    const std::string middle = book("2");
    const auto ids_around = [](const std::string& damaged) {
        return Reading{book("1") + damaged + book("3")}.ids();
    };
    CHECK(ids_around("99999" + middle.substr(5)) == Texts{"1", "!2", "3"});
    CHECK(ids_around("abcde" + middle.substr(5)) == Texts{"1", "!2", "3"});
    CHECK(ids_around(middle.substr(0, 23) + middle.substr(24)) == Texts{"1", "!2", "3"});
    CHECK(ids_around(std::string{middle}.replace(39, 4, "0007")) == Texts{"1", "!2", "3"});
    CHECK(ids_around(middle.substr(0, middle.size() - 9)) == Texts{"1", "!2", "3"});
    CHECK(ids_around(middle.substr(0, middle.size() - 1)) == Texts{"1", "!2", "3"});
    CHECK(ids_around("rubbish\x1D") == Texts{"1", "!", "3"});
    CHECK(ids_around("\r\n" + middle + "\r\n") == Texts{"1", "2", "3"});
    CHECK(Reading{"rubbish\x1E\x1D" + book("2")}.ids() == Texts{"!", "2"});

    const Reading cut{book("1") + middle.substr(0, 60)};
    CHECK(cut.ids() == Texts{"1", "!2"});
    CHECK(cut.reader->is_partial());
}

TEST_CASE("MARC: deletions, other formats and sizes") {
    CHECK(Reading{marc({"001 7"}, "dam a")}.ids() == Texts{"-7"});
    CHECK(Reading{marc({"001 7", "100 1 $aRoe, Jo"}, "nz  a")}.ids() == Texts{"!"});
    CHECK(Reading{marc({"001 7", "200 1 $aTitre"})}.ids() == Texts{"!"});
    CHECK(Reading{marc(Texts(30, "500   $a" + repeated("x", 9000)))}.texts("500").size() == 30);
    CHECK_THROWS_WITH(Reading{book("1") + repeated("x", 5'000'000)}, doctest::Contains("4 MB"));
}

TEST_CASE("MARC: whatever bytes are changed, the values are UTF-8 and the next record is read") {
    const std::string original = marc({"001 1", "008 850102s1984", "100 1 $aPe\xE4na,$eed.",
                                       "245 00$a\x1B$1!04\x1B(B :$bb.", "650  0$aA$xB$0(DLC)sh 1"},
                                      "nam  ");
    std::mt19937 random{1};
    for (int round = 0; round < 1500; ++round) {
        std::string changed = original;
        for (int count = 0; count < 3; ++count)
            changed[random() % (changed.size() - 1)] = static_cast<char>(random());
        const Reading reading{changed + book("last"), {.format = "marc"}};
        CAPTURE(changed);
        REQUIRE(reading.ids().back() == "last");
        for (const records::Value& value : reading.all.front().values)
            REQUIRE((is_utf8(value.text) && is_utf8(value.field)));
    }
}

}  // namespace
}  // namespace lodpress::test
