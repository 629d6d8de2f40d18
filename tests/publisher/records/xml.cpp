// All records here are invented.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <random>

#include "lodpress/base/error.hpp"
#include "reading.hpp"

namespace lodpress::test {
namespace {

std::string dc(std::string_view title) {
    return fmt::format(
        R"(<o:dc xmlns:o="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:e="http://purl.org/dc/elements/1.1/"><e:title>{}</e:title></o:dc>)",
        title);
}

std::string titled(std::string_view element, std::string_view title) {
    return fmt::format("<{0}><dc:title>{1}</dc:title></{0}>", element, title);
}

std::string oai(std::string_view id, std::string_view content) {
    return fmt::format(
        "<record><header><identifier>{}</identifier></header><metadata>{}</metadata></record>\n", id,
        content);
}

std::string page(std::string_view content) {
    return fmt::format(
        "<OAI-PMH xmlns=\"http://www.openarchives.org/OAI/2.0/\"><ListRecords>\n{}</ListRecords></OAI-PMH>",
        content);
}

std::string marcxml(std::string_view id, std::string_view title = "T") {
    return fmt::format(
        R"(<record><controlfield tag="001">{}</controlfield><datafield tag="245"><subfield code="a">{}</subfield></datafield></record>)",
        id, title);
}

std::string mods(std::string_view content) {
    return fmt::format(R"(<mods xmlns="http://www.loc.gov/mods/v3">{}</mods>)", content);
}

TEST_CASE("XML: records are found in any wrapper") {
    const std::string two = dc("A") + dc("B");
    for (const std::string& file :
         Texts{page(oai("1", dc("A")) + oai("2", dc("B"))), "<dump><x>" + two + "</x></dump>",
               "<record>" + two + "</record>",
               "<r><records><record><recordData>" + dc("A") + "</recordData></record><record><recordData>" +
                   dc("B") + "</recordData></record></records></r>",
               "<feed><dc:language>en</dc:language>" + titled("item", "A") + titled("item", "B") + "</feed>",
               "<rdf:RDF>" + titled("rdf:Description", "A") + titled("rdf:Description", "B") + "</rdf:RDF>",
               "\n\n<?xml version=\"1.0\"?>" + dc("A") + "\n<?xml version=\"1.0\"?>" + dc("B"), two,
               page(oai("1", dc("A"))) + page(oai("2", dc("B")))}) {
        CAPTURE(file);
        const Reading reading{file};
        CHECK(reading.texts("dc:title") == Texts{"A", "B"});
        CHECK(reading.all.size() == 2);
        CHECK(reading.reader->findings().empty());
    }
    CHECK(Reading{page(oai("oai:1", marcxml("7")))}.ids() == Texts{"oai:1"});
    CHECK(Reading{"<d><item><header><identifier>i</identifier></header><metadata>" + dc("A") +
                  "</metadata></item></d>"}
              .ids() == Texts{"i"});
}

TEST_CASE("XML: the first live record settles the profile") {
    const std::string gone =
        R"(<record><header status="deleted"><identifier>1</identifier></header></record>)";
    const Reading reading{page(gone + oai("2", mods("")) + oai("3", dc("A")) + oai("4", "<lido/>"))};
    CHECK(reading.reader->profile() == "mods");
    CHECK(reading.ids() == Texts{"-1", "2", "!3", "!4"});
}

TEST_CASE("XML: a damaged record is held, and its neighbours are read") {
    const std::string whole = oai("2", dc("B"));
    for (const std::string& damaged :
         Texts{oai("2", dc("R&D")), oai("2", dc("a < b")), oai("2", dc("<i>B")), oai("2", dc("&nbsp;")),
               oai("2", dc("<![CDATA[B")), oai("2", dc("<!-- B")), whole.substr(0, whole.size() - 10),
               whole.substr(0, whole.size() - 40)}) {
        CAPTURE(damaged);
        const Reading reading{page(oai("1", dc("A")) + damaged + oai("3", dc("C")))};
        CHECK(reading.ids() == Texts{"1", "!2", "3"});
        CHECK(reading.all.back().line == (damaged.ends_with('\n') ? 4 : 3));
        CHECK_FALSE(reading.reader->is_partial());
        CHECK(reading.reader->findings().empty());
    }
    CHECK(Reading{page("<record x=>" + whole.substr(8) + oai("3", dc("C")))}.ids() == Texts{"!", "3"});
    CHECK(
        Reading{"<c><m:record><m:leader>&</m:leader></m:record><m:record><m:leader/></m:record></c>"}.ids() ==
        Texts{"!", ""});
    CHECK(Reading{page(oai("1", marcxml("a", "&")) + oai("2", marcxml("b")))}.ids() == Texts{"!1", "2"});
    CHECK(Reading{"<collection>" + marcxml("a", "&") + marcxml("b") + marcxml("c", "<") + "</collection>"}
              .ids() == Texts{"!a", "b", "!c"});
}

TEST_CASE("XML: damage outside the records is reported") {
    const Reading before{"<OAI-PMH><request>?a=b&c=d</request><ListRecords>" + oai("1", dc("A")) +
                         "</ListRecords></OAI-PMH>"};
    CHECK(before.ids() == Texts{"1"});
    CHECK(before.reader->findings().size() == 1);

    const Reading after{page(oai("1", dc("A"))) + "\nWarning: <b>headers sent"};
    CHECK(after.ids() == Texts{"1"});
    CHECK(after.reader->findings().at(0).severity == records::Severity::warning);
}

TEST_CASE("XML: a file that is cut anywhere is refused or known to be partial") {
    const std::string file = page(oai("1", dc("A")) + oai("2", dc("B")));
    for (std::size_t size = 2; size < file.size(); ++size) {
        CAPTURE(size);
        try {
            const Reading reading{file.substr(0, size), {.format = "xml"}};
            CHECK(reading.reader->is_partial());
        } catch (const Error& error) {
            CHECK(doctest::Contains("cut short").checkWith(error.what()));
        }
    }
}

TEST_CASE("XML: whatever bytes of one record are changed, the others are read") {
    std::mt19937 random{1};
    for (int round = 0; round < 1000; ++round) {
        std::string changed = oai("2", dc("B"));
        for (int count = 0; count < 2; ++count)
            changed[random() % changed.size()] = "<>&/\"x !"[random() % 8];
        CAPTURE(changed);
        const Reading reading{page(oai("1", dc("A")) + changed + oai("3", dc("C")))};
        REQUIRE(reading.ids().front() == "1");
        REQUIRE(reading.ids().back() == "3");
    }
}

TEST_CASE("XML: encodings and control characters") {
    const std::string latin = R"(<?xml version="1.0" encoding="ISO-8859-1"?>)";
    CHECK(Reading{latin + dc("\x93Pe\xF1"
                             "a\x94")}
              .texts("dc:title") == Texts{"“Peña”"});
    CHECK(Reading{latin + dc("Peña")}.texts("dc:title") == Texts{"Peña"});
    CHECK(Reading{R"(<?xml version="1.0" encoding="KOI8-R"?>)" + dc("\xED\xC9\xD2")}.texts("dc:title") ==
          Texts{"Мир"});
    std::string wide = "\xFF\xFE";
    for (const char c : dc("A")) wide += {c, '\0'};
    CHECK(Reading{wide}.texts("dc:title") == Texts{"A"});

    const Reading controls{
        dc("a\x0B"
           "b&#x1F;c&#2;d")};
    CHECK(controls.texts("dc:title") == Texts{"a b c d"});
    CHECK(controls.reader->findings().at(0).rule == "control-character");
}

TEST_CASE("XML: nothing is loaded from outside the file") {
    TemporaryFolder folder;
    const std::string other = folder.write("other.txt", "outside").string();
    const std::string definitions = folder.write("other.dtd", "<!ENTITY e 'outside'>").string();
    for (const std::string& doctype : Texts{"<!DOCTYPE d [<!ENTITY e SYSTEM '" + other + "'>]>",
                                            "<!DOCTYPE d SYSTEM '" + definitions + "'>"}) {
        const Reading reading{doctype + dc("A &e;")};
        CHECK_FALSE(reading.shows("outside"));
        CHECK(reading.ids() == Texts{"!"});
    }
    CHECK(Reading{"<!DOCTYPE d [<!ENTITY e 'inside'>]>" + dc("&e;")}.shows("inside"));
}

TEST_CASE("XML: limits, and files that are not records") {
    std::string entities = "<!DOCTYPE d [<!ENTITY e0 'ha'>";
    for (int level = 1; level < 10; ++level)
        entities += fmt::format("<!ENTITY e{} '{}'>", level, repeated(fmt::format("&e{};", level - 1), 10));
    CHECK_THROWS_WITH(Reading{entities + "]>" + dc("&e9;")}, doctest::Contains("entities expand"));
    CHECK_THROWS_WITH(Reading{repeated("<a>", 300)}, doctest::Contains("256 deep"));
    CHECK_THROWS_WITH(Reading{dc(repeated("<i/>", 500'001))}, doctest::Contains("500,000 elements"));
    CHECK_THROWS_WITH(Reading{dc(repeated(std::string(1000, 'x'), 34'000))}, doctest::Contains("32 MB"));
    CHECK_THROWS_WITH(Reading{"<!DOCTYPE html><html><body/></html>"}, doctest::Contains("web page"));
    CHECK_THROWS_WITH(Reading{"<OAI-PMH><error code='badVerb'/></OAI-PMH>"}, doctest::Contains("badVerb"));
    CHECK(Reading{"<collection/>"}.reader->findings().at(0).rule == "no-records");
}

TEST_CASE("Dublin Core: markup, schemes, dotted names and DSpace's staff notes") {
    const Reading reading{
        R"(<nsdl_dc xmlns:t="http://purl.org/dc/terms/"><dc:title xml:lang="en">An <i>odd</i> one</dc:title>
        <t:audience xsi:type="nsdl_dc:NSDLAudience">Learner</t:audience><dc:contributor.author>Roe, Jo</dc:contributor.author>
        <dc:description>Submitted by Jo Roe (jo@example.org) on 2020-01-01</dc:description></nsdl_dc>)"};
    CHECK(reading.reader->profile() == "nsdl");
    CHECK(reading.value("dc:title").text == "An odd one");
    CHECK(reading.value("dc:title").language == "en");
    CHECK(reading.value("dcterms:audience").scheme == "NSDLAudience");
    CHECK(reading.texts("dc:contributor.author") == Texts{"Roe, Jo"});
    CHECK_FALSE(reading.shows("example.org"));
    CHECK(reading.weight() == 5);
}

TEST_CASE("DSpace's three forms give the same value") {
    for (
        const std::string file :
        {R"(<dim:dim><dim:field mdschema="dc" element="title" qualifier="alternative" lang="fr">A</dim:field></dim:dim>)",
         R"(<dublin_core><dcvalue element="title" qualifier="alternative" language="fr">A</dcvalue></dublin_core>)",
         R"(<metadata xmlns="http://www.lyncode.com/xoai"><element name="dc"><element name="title"><element name="alternative">
                <element name="fr"><field name="value">A</field></element></element></element></element></metadata>)"}) {
        CHECK(Reading{file}.value("dc.title.alternative").language == "fr");
    }
}

TEST_CASE("MODS: parts are put together, and each is counted once") {
    const Reading reading{mods(R"(
        <titleInfo><nonSort>The </nonSort><title>old
            bridges</title><subTitle>a survey</subTitle><partNumber>Part 2</partNumber></titleInfo>
        <name type="personal" valueURI="http://example.org/n1"><namePart type="given">Ada N.</namePart><namePart type="family">Okafor</namePart>
          <namePart type="date">1950-</namePart><role><roleTerm>aut</roleTerm></role><nameIdentifier type="orcid">0000-0002-1825-0097</nameIdentifier></name>
        <name type="corporate"><namePart>Example College</namePart><namePart>Library</namePart></name>
        <originInfo><dateIssued>about 1900</dateIssued><dateIssued encoding="marc" point="start" qualifier="approximate">1895</dateIssued>
          <dateIssued encoding="marc" point="end">1905</dateIssued></originInfo>
        <language><languageTerm type="text">French</languageTerm><languageTerm type="code">fre</languageTerm></language>
        <subject authority="lcsh"><topic>Bridges</topic><geographic>Maryland</geographic></subject>
        <subject><hierarchicalGeographic><country>Peru</country><city>Lima</city></hierarchicalGeographic></subject>
        <relatedItem type="host"><titleInfo><title>Papers</title></titleInfo><note>Box 1</note><note type="admin">secret</note></relatedItem>
        <identifier type="isbn" invalid="yes">1</identifier><abstract shareable="no">secret</abstract>
        <extension><dc:title>secret</dc:title></extension><recordInfo><recordIdentifier>m1</recordIdentifier></recordInfo>)")};
    for (const auto& [path, expected] :
         std::vector<std::pair<std::string, std::string>>{{"titleInfo", "The old bridges. Part 2"},
                                                          {"titleInfo/subTitle", "a survey"},
                                                          {"name/creator@personal", "Okafor, Ada N., 1950-"},
                                                          {"name@corporate", "Example College. Library"},
                                                          {"originInfo/dateIssued", "1895~/1905"},
                                                          {"language/languageTerm", "fre"},
                                                          {"subject", "Bridges--Maryland"},
                                                          {"subject/hierarchicalGeographic", "Peru--Lima"},
                                                          {"relatedItem@host", "Papers"},
                                                          {"relatedItem@host/details", "Papers ; Box 1"},
                                                          {"identifier@invalid", "1"}}) {
        CHECK(reading.texts(path) == Texts{expected});
    }
    CHECK(reading.value("name/creator@personal").same_as == "https://orcid.org/0000-0002-1825-0097");
    CHECK(reading.value("subject").scheme == "lcsh");
    CHECK_FALSE(reading.shows("secret"));
    CHECK(reading.ids() == Texts{"m1"});
    CHECK(reading.weight() == 27);
}

TEST_CASE("MODS: a note is private by the whole words of its type or label") {
    const auto shows = [](std::string_view attribute, std::string_view label) {
        return Reading{mods(fmt::format("<note {}='{}'>words</note>", attribute, label))}.shows("words");
    };
    for (const char* label : {"admin", "Staff only", "non-public", "internalNote", "PRIVATE_NOTE",
                              "staffnote", "Administrative", "Administrative note"})
        CHECK_MESSAGE(!(shows("type", label) || shows("displayLabel", label)), label);
    for (const char* label : {"Administrative history", "Staffordshire", "Privateers", "Badminton", "public"})
        CHECK_MESSAGE((shows("type", label) && shows("displayLabel", label)), label);
}

TEST_CASE("flags of access reach the mapper under paths of their own") {
    CHECK(
        Reading{
            R"(<metadata xmlns="http://www.lyncode.com/xoai"><element name="others"><field name="handle">1/2</field>
        <element name="access-status"><field name="value">embargo</field></element></element></metadata>)"}
            .texts("wrapper/others/access-status/value") == Texts{"embargo"});
    const Reading marc{R"(<record><datafield tag="STA"><subfield code="a">SUPPRESSED</subfield></datafield>
        <datafield tag="999"><subfield code="i">x</subfield><subfield code="t">1</subfield></datafield></record>)"};
    CHECK(marc.texts("STA$a") == Texts{"SUPPRESSED"});
    CHECK(marc.texts("999$t") == Texts{"1"});
}

TEST_CASE("METS: the description of the whole object is the record") {
    const auto section = [](std::string_view id) {
        return fmt::format("<dmdSec ID='{0}'><mdWrap><xmlData>{1}</xmlData></mdWrap></dmdSec>", id,
                           mods(fmt::format("<genre>{}</genre>", id)));
    };
    const Reading reading{"<mets>" + section("page") + section("book") +
                          "<structMap><div DMDID='book'/></structMap></mets>"};
    CHECK(reading.texts("genre") == Texts{"book"});
    CHECK(reading.weight() == 2);
}

TEST_CASE("EDM: each object gathers its aggregation and the names of what it points to") {
    const Reading reading{
        R"(<rdf:RDF><edm:ProvidedCHO rdf:about="a"><dc:subject rdf:resource="http://example.org/c"/>
        <dc:subject rdf:resource="http://example.org/d"/></edm:ProvidedCHO><edm:ProvidedCHO rdf:about="b"/>
        <skos:Concept rdf:about="http://example.org/c"><skos:prefLabel xml:lang="de">Brücken</skos:prefLabel><skos:prefLabel xml:lang="en">Bridges</skos:prefLabel></skos:Concept>
        <ore:Aggregation><edm:aggregatedCHO rdf:resource="b"/><edm:isShownAt rdf:resource="http://example.org/b"/></ore:Aggregation></rdf:RDF>)"};
    CHECK(reading.ids() == Texts{"a", "b"});
    CHECK(reading.value("dc:subject").text == "Bridges");
    CHECK(reading.value("dc:subject").authority == "http://example.org/c");
    CHECK(reading.value("dc:subject@resource").text == "http://example.org/d");
    CHECK(reading.all[1].values.at(0).path == "edm:isShownAt");
}

}  // namespace
}  // namespace lodpress::test
