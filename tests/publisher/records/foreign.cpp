// All records here are invented.
#include <doctest/doctest.h>

#include "lodpress/base/error.hpp"
#include "reading.hpp"

namespace lodpress::test {
namespace {

using doctest::Contains;
using Cases = std::vector<std::pair<std::string, std::string>>;

std::string in_oai(const std::string& content) {
    return "<OAI-PMH><ListRecords><record><header "
           "status='deleted'><identifier>0</identifier></header></record>"
           "<record><header><identifier>1</identifier></header><metadata>" +
           content + "</metadata></record></ListRecords></OAI-PMH>";
}

TEST_CASE("XML in another format is refused by name, bare or in OAI-PMH") {
    for (const auto& [xml, name] :
         Cases{{"<ead><archdesc><unittitle>Ponds</unittitle></archdesc></ead>", "EAD"},
               {"<l:lidoWrap><l:lido><l:lidoRecID>1</l:lidoRecID></l:lido></l:lidoWrap>", "LIDO"},
               {"<eprints><eprint><title>Ponds</title></eprint></eprints>", "EPrints XML"},
               {"<TEI><teiHeader/></TEI>", "TEI"},
               {"<ONIXMessage><Product/></ONIXMessage>", "ONIX"},
               {"<pbcoreDescriptionDocument><pbcoreTitle/></pbcoreDescriptionDocument>", "PBCore"},
               {"<vra><work/></vra>", "VRA Core"},
               {"<gmd:MD_Metadata><gmd:contact/></gmd:MD_Metadata>", "ISO 19139"},
               {"<doi_batch><head/></doi_batch>", "Crossref"},
               {"<rss><channel><item><title>Ponds</title></item></channel></rss>", "RSS"},
               {"<shelf><book>Ponds</book></shelf>", "unknown kind (<shelf>)"}}) {
        CHECK_THROWS_WITH_AS(Reading{xml}, Contains(name.c_str()), Error);
        CHECK_THROWS_WITH_AS(Reading{in_oai(xml)}, Contains(name.c_str()), Error);
    }
}

TEST_CASE("text and JSON in another format are refused by name") {
    for (const auto& [text, name] :
         Cases{{"# Ponds\n\n@prefix x: <x:> .\n", "Turtle"},
               {"PREFIX x: <x:>\n", "Turtle"},
               {"<http://example.org/a> <http://example.org/b> 1 .\n", "N-Triples"},
               {"<!doctype html><p>Ponds", "HTML"},
               {R"({"@context": {}, "@graph": [{"@id": "x:a"}]})", "JSON-LD"},
               {R"([{"name": "Ponds"}])", "no object has a DPLA sourceResource"}}) {
        CHECK_THROWS_WITH_AS(Reading{text}, Contains(name.c_str()), Error);
    }
    CHECK(Reading{"Prefix,Title\nDr,Ponds\n"}.all.size() == 1);
    CHECK(Reading{"#,Title\n<http://example.org/a>,Ponds\n"}.all.size() == 1);
}

TEST_CASE("RDF/XML is read only if it is a catalog") {
    const std::string work = "<rdf:Description><dc:title>Ponds</dc:title></rdf:Description>";
    const std::string term = "<rdf:Description><dcterms:modified>2020</dcterms:modified></rdf:Description>";
    const std::string scheme = "<skos:ConceptScheme><dc:title>Waters</dc:title></skos:ConceptScheme>";
    for (const std::string& content :
         Texts{scheme, term, work + repeated(term, 5), "<skos:Concept><skos:prefLabel/></skos:Concept>"})
        CHECK_THROWS_WITH_AS(Reading{"<rdf:RDF>" + content + "</rdf:RDF>"},
                             Contains("RDF/XML that is no catalog"), Error);
    CHECK(Reading{"<rdf:RDF>" + term + work + "</rdf:RDF>"}.texts("dc:title") == Texts{"Ponds"});
}

TEST_CASE("an empty list of records is no other format") {
    for (const char* empty :
         {"<modsCollection/>", "<OAI-PMH><request/><error code='noRecordsMatch'/></OAI-PMH>", "[]",
          R"({"count": 0, "docs": []})"}) {
        const Reading reading{empty};
        CHECK(reading.all.empty());
        CHECK_FALSE(reading.reader->may_have_lost_records());
    }
}

}  // namespace
}  // namespace lodpress::test
